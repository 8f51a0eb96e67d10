package dev.catbell.client.config;

import dev.catbell.client.config.internal.FileFormat;
import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;

/** Reads one {@code .properties} file. */
final class PropertiesFile {
    static final int MAX_MEGABYTES = 32;

    private PropertiesFile() {}

    /** Refuses JSON, YAML and XML: read as properties, their lines would become keys, and keys are never masked. */
    static void requireProperties(Path file, String text) {
        FileFormat format = FileFormat.of(file, text);
        if (format != FileFormat.PROPERTIES) {
            throw new CatbellException(file + " is " + format + ", which cannot be read as properties. Name a"
                    + " .properties file, or the manifest.json of an SAP Commerce Cloud repository."
                    + (format == FileFormat.YAML ? " YAML is compared only with Spring Boot applications." : ""));
        }
    }

    static Map<String, String> parse(Path file, String text) {
        if (text.indexOf('\0') >= 0) {
            throw new CatbellException(file + " is not a text file. Name a .properties file.");
        }
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IOException | IllegalArgumentException e) {
            throw new CatbellException(
                    file + " has a \\u without four hex digits after it. In a Windows path, write / or \\\\.", e);
        }
        return properties.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, properties::getProperty));
    }
}

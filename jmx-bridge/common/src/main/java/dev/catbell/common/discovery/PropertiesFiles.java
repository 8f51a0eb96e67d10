package dev.catbell.common.discovery;

import dev.catbell.common.files.AtomicFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/** The small properties files through which the app and a node find each other. */
final class PropertiesFiles {
    private PropertiesFiles() {}

    static Properties read(Path file) throws IOException {
        Properties values = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            values.load(in);
            return values;
        } catch (IllegalArgumentException e) {
            throw new IOException("it is damaged: " + e.getMessage(), e);
        }
    }

    static String required(Properties values, String key) throws IOException {
        String value = values.getProperty(key);
        if (value == null) {
            throw new IOException("it is damaged: '" + key + "' is missing");
        }
        return value;
    }

    static void writePrivate(Path file, Map<String, String> values) throws IOException {
        AtomicFiles.writePrivate(file, encode(values));
    }

    static byte[] encode(Map<String, String> values) throws IOException {
        Properties properties = new Properties();
        properties.putAll(values);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        properties.store(bytes, null);
        return bytes.toByteArray();
    }
}

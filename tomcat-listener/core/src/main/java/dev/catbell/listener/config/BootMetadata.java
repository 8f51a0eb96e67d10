package dev.catbell.listener.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.config.RelaxedNames;
import dev.catbell.listener.host.Scope;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Spring Boot's jars declare about their keys, for those that no bean stands for. */
final class BootMetadata {
    private static final String FILE = "META-INF/spring-configuration-metadata.json";

    /** The files are generated with one field on each line, so none has to be held whole. */
    private static final Pattern FIELD = Pattern.compile("\\s*+\"(name|type)\": ?\"([^\"]++)\",?");

    /** Reading the files for each key of a large batch would take seconds. */
    private static final Pattern OWN_KEYS = Pattern.compile("spring|server|management|logging|debug$|trace$");

    private BootMetadata() {}

    /** The name of a key's type, such as {@code java.lang.Boolean}. */
    static Optional<String> typeOf(Scope scope, String key) {
        String uniform = RelaxedNames.uniform(key);
        if (!OWN_KEYS.matcher(uniform).lookingAt()) {
            return Optional.empty();
        }
        try {
            for (URL file : Collections.list(scope.loader().getResources(FILE))) {
                Optional<String> type = typeIn(file, uniform);
                if (type.isPresent()) {
                    return type;
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<String> typeIn(URL file, String uniform) throws IOException {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(file.openStream(), UTF_8))) {
            boolean named = false;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher field = FIELD.matcher(line);
                boolean matches = field.matches();
                if (named && matches && field.group(1).equals("type")) {
                    return Optional.of(field.group(2));
                }
                named = matches
                        && field.group(1).equals("name")
                        && RelaxedNames.uniform(field.group(2)).equals(uniform);
            }
            return Optional.empty();
        }
    }
}

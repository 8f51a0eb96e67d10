package dev.catbell.listener.config;

import dev.catbell.common.config.RelaxedNames;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells which values Jasypt has decrypted. What was worth encrypting is a secret under any key. */
final class Jasypt {
    private static final String WRAPPER = "com.ulisesbocchio.jasyptspringboot.EncryptablePropertySource";

    private final Scope webapp;

    Jasypt(Scope webapp) {
        this.webapp = webapp;
    }

    /** Whether the value that a property source has given for a key is a decrypted one. */
    boolean hasDecrypted(Object source, String key, String value) {
        // The starter for Spring Boot wraps each source, in a proxy or in two layers, and its marker can be chosen.
        Object stored = source;
        while (webapp.isInstance(WRAPPER, stored)) {
            stored = Reflect.get(stored, "getDelegate");
        }
        if (Reflect.call(stored, "getSource") instanceof Map<?, ?> values
                && Reflect.isA(values, ".EncryptableProperties")) {
            // Unlike get, this does not decrypt.
            return !values.entrySet().contains(Map.entry(key, value));
        }
        return webapp.isInstance(WRAPPER, source) && !holds(stored, key, value);
    }

    /** The keys that are encrypted in a placeholder configurer's files or inline properties. */
    Set<String> encryptedKeys(Object configurer) {
        List<Object> written = new ArrayList<>(Reflect.items(Reflect.field(configurer, "localProperties")));
        if (configurer.getClass().getName().startsWith("org.jasypt.")) {
            // It keeps only what it has decrypted, so its files are read again.
            Class<?> loader = webapp.find("org.springframework.core.io.support.PropertiesLoaderUtils")
                    .orElseThrow();
            Reflect.items(Reflect.field(configurer, "locations")).stream()
                    .filter(file -> Reflect.is(file, "exists"))
                    .forEach(file -> written.add(Reflect.get(loader, "loadProperties", file)));
        }
        return written.stream()
                .flatMap(properties -> ((Map<?, ?>) properties).entrySet().stream())
                .filter(entry -> entry.getValue().toString().strip().startsWith("ENC("))
                .map(entry -> entry.getKey().toString())
                .collect(Collectors.toSet());
    }

    /** Whether a source has the value as it is, under the key or under another spelling of it. */
    private static boolean holds(Object source, String key, String value) {
        if (value.equals(text(source, key))) {
            return true;
        }
        String wanted = RelaxedNames.uniform(key);
        return Reflect.has(source, "getPropertyNames")
                && Reflect.texts(source, "getPropertyNames").stream()
                        .anyMatch(
                                name -> RelaxedNames.uniform(name).equals(wanted) && value.equals(text(source, name)));
    }

    private static @Nullable String text(Object source, String key) {
        return Reflect.text(source, "getProperty", key);
    }
}

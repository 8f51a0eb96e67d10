package dev.catbell.listener.config;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.SpringContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The values of a Spring context's placeholder configurers, such as {@code <context:property-placeholder>}. They fill
 * in bean definitions and {@code @Value}, and are no part of the Environment.
 */
final class PlaceholderFiles {
    /** How the name of each such source begins. */
    static final String SOURCE = "property placeholder";

    private static final int SYSTEM_PROPERTIES_MODE_OVERRIDE = 2;

    private final Map<String, PropertyChain.Match> overriding = new HashMap<>();
    private final Map<String, PropertyChain.Match> fallback = new HashMap<>();
    private final Jasypt jasypt;

    /** None, for an Environment that has no context yet. */
    PlaceholderFiles(Scope scope) {
        jasypt = new Jasypt(scope);
    }

    /** Reads the configurers, which Spring makes before all other beans, so once for each context is enough. */
    PlaceholderFiles(SpringContext spring) {
        jasypt = new Jasypt(spring.scope());
        for (Object bean : spring.beans().values()) {
            if (Reflect.isA(bean, ".PropertySourcesPlaceholderConfigurer")) {
                readApplied(bean);
            } else if (Reflect.isA(bean, ".PropertyPlaceholderConfigurer")) {
                // The older configurer keeps nothing of what it read, so it has to read its files again.
                boolean systemFirst = Integer.valueOf(SYSTEM_PROPERTIES_MODE_OVERRIDE)
                        .equals(Reflect.field(bean, "systemPropertiesMode"));
                add(bean, (Map<?, ?>) requireNonNull(Reflect.callNonPublic(bean, "mergeProperties")), !systemFirst);
            }
        }
    }

    Set<String> keys() {
        Set<String> keys = new HashSet<>(overriding.keySet());
        keys.addAll(fallback.keySet());
        return keys;
    }

    /** A value that wins over the Environment's. */
    Optional<PropertyChain.Match> overriding(String key) {
        return Optional.ofNullable(overriding.get(key));
    }

    /** A value that counts where the Environment has none. */
    Optional<PropertyChain.Match> fallback(String key) {
        return Optional.ofNullable(fallback.get(key));
    }

    private void readApplied(Object configurer) {
        boolean beforeEnvironment = true;
        for (Object source : Reflect.list(Reflect.get(configurer, "getAppliedPropertySources"), "iterator")) {
            if (PropertyChain.nameOf(source).equals("environmentProperties")) {
                beforeEnvironment = false;
            } else if (PropertyChain.nameOf(source).equals("localProperties")) {
                add(configurer, (Map<?, ?>) Reflect.get(source, "getSource"), beforeEnvironment);
            }
        }
    }

    private void add(Object configurer, Map<?, ?> values, boolean beforeEnvironment) {
        String source = Reflect.items(Reflect.field(configurer, "locations")).stream()
                .map(location -> Reflect.text(location, "getFilename"))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", ", SOURCE + " ", ""))
                .strip();
        Set<String> encrypted = jasypt.encryptedKeys(configurer);
        values.forEach((key, value) -> {
            // The first configurer that has a key fills it in.
            if (!fallback.containsKey(String.valueOf(key))) {
                (beforeEnvironment ? overriding : fallback)
                        .putIfAbsent(
                                String.valueOf(key),
                                new PropertyChain.Match(
                                        String.valueOf(value), source, encrypted.contains(String.valueOf(key))));
            }
        });
    }
}

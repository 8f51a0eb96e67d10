package dev.catbell.listener.config;

import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.Reflect;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One Spring Environment. Changes go into a property source of their own at its front, which is removed once it is
 * empty. Values are shown with their placeholders, since filling them in could bring a secret under a harmless key.
 */
record SpringEnvironmentStore(String scope, Object environment) implements ConfigStore {
    /** The source of a value that a change has set. */
    static final String CHANGE = "a change";

    private static final String OURS = "catbellChanges-";
    /** A look-up in JNDI is slow, and Spring Boot's source only repeats the others. */
    private static final Set<String> SKIPPED = Set.of("jndiProperties", "configurationProperties");

    @Override
    public String place() {
        return "Spring Environment of " + scope;
    }

    @Override
    public Set<String> keys() {
        Set<String> keys = new HashSet<>();
        for (Object source : sources()) {
            if (Reflect.has(source, "getPropertyNames") && !nameOf(source).equals("systemEnvironment")) {
                keys.addAll(Reflect.texts(source, "getPropertyNames"));
            }
        }
        return keys;
    }

    @Override
    public Optional<Found> find(String key) {
        return find(key, true);
    }

    @Override
    public @Nullable String base(String key, @Nullable String original) {
        return find(key, false).map(Found::value).orElse(null);
    }

    @Override
    public String resolve(String value) {
        return value.contains("${")
                ? Reflect.get(environment, "resolvePlaceholders", value).toString()
                : value;
    }

    @Override
    public Slot slot(String key) {
        return new Slot(() -> read(key), value -> write(key, value));
    }

    private Optional<Found> find(String key, boolean withChanges) {
        for (Object source : sources()) {
            String name = nameOf(source);
            String value = withChanges || !name.startsWith(OURS) ? Reflect.text(source, "getProperty", key) : null;
            if (value != null) {
                return Optional.of(new Found(value, describe(name)));
            }
        }
        return Optional.empty();
    }

    private @Nullable String read(String key) {
        Object ours = Reflect.call(chain(), "get", ownName());
        if (ours == null) {
            return null;
        }
        if (sources().get(0) != ours) {
            // The application has put a source of its own in front since.
            Reflect.call(chain(), "addFirst", ours);
        }
        return Reflect.text(ours, "getProperty", key);
    }

    private void write(String key, @Nullable String value) {
        Object ours = Reflect.call(chain(), "get", ownName());
        if (ours == null) {
            ours = Reflect.create(
                    Reflect.sibling(chain(), "org.springframework.core.env.MapPropertySource"),
                    ownName(),
                    new ConcurrentHashMap<String, Object>());
            Reflect.call(chain(), "addFirst", ours);
        }
        @SuppressWarnings("unchecked") // It is the map made above.
        Map<String, Object> values = (Map<String, Object>) Reflect.get(ours, "getSource");
        values.compute(key, (same, old) -> value);
        if (values.isEmpty()) {
            Reflect.call(chain(), "remove", ownName());
        }
    }

    /** A child context copies its parent's sources, so each needs a name of its own. */
    private String ownName() {
        return OURS + Integer.toHexString(System.identityHashCode(environment));
    }

    private String describe(String sourceName) {
        if (sourceName.startsWith(OURS)) {
            return CHANGE;
        }
        return switch (sourceName) {
            case "systemProperties" -> SystemPropertiesStore.PLACE;
            case "systemEnvironment" -> "environment variables";
            default -> Secrets.maskInside(sourceName) + " of " + scope;
        };
    }

    private Object chain() {
        return Reflect.get(environment, "getPropertySources");
    }

    private List<Object> sources() {
        List<Object> sources = Reflect.list(chain(), "iterator");
        sources.removeIf(source -> SKIPPED.contains(nameOf(source)));
        return sources;
    }

    private static String nameOf(Object source) {
        return Reflect.get(source, "getName").toString();
    }
}

package dev.catbell.listener.config;

import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.SpringContext;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What one Spring context reads, as of the moment when this object was made. Changes go into a property source of
 * their own at the front of its Environment, which is removed once it is empty.
 */
final class SpringEnvironmentStore implements ConfigStore {
    /** The source of a value that a change has set. */
    static final String CHANGE = "a change";

    private static final String OURS = "catbellChanges-";
    private static final Pattern BOOT_FILE =
            Pattern.compile("Config resource '[^']*\\[([^\\]]+)]'.*?(\\(document #\\d+\\))?$");

    private final Scope webapp;
    private final Object environment;
    private final PropertyChain chain;
    private @Nullable Set<String> secretNames;

    SpringEnvironmentStore(SpringContext spring) {
        webapp = spring.scope();
        environment = Reflect.get(spring.context(), "getEnvironment");
        PlaceholderFiles files = webapp.attachment(FilesByContext.class, FilesByContext::new)
                .files
                .computeIfAbsent(spring.context(), context -> webapp.within(() -> new PlaceholderFiles(spring)));
        chain = new PropertyChain(webapp, environment, files);
    }

    @Override
    public String scope() {
        return webapp.name();
    }

    @Override
    public String place() {
        return "Spring Environment of " + scope();
    }

    @Override
    public Set<String> keys() {
        return chain.keys();
    }

    @Override
    public Optional<Found> find(String key) {
        return webapp.within(() -> chain.find(key, source -> true).map(match -> {
            PlaceholderResolution resolved = resolution(match.text());
            boolean secret = match.encrypted() || resolved.usedSecret() || isSecretName(key);
            return new Found(resolved.value(), describe(match.source()), match.text(), secret);
        }));
    }

    @Override
    public @Nullable String base(String key, @Nullable String original) {
        return webapp.within(() -> chain.find(key, source -> !source.startsWith(OURS)))
                .map(PropertyChain.Match::text)
                .orElse(null);
    }

    @Override
    public String resolve(String value) {
        return webapp.within(() -> resolution(value).value());
    }

    @Override
    public Slot slot(String key) {
        return new Slot(() -> read(key), value -> write(key, value));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SpringEnvironmentStore store && store.environment == environment;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(environment);
    }

    private PlaceholderResolution resolution(String text) {
        return PlaceholderResolution.of(webapp, text, name -> chain.find(name, source -> true), this::isSecretName);
    }

    /** Relaxed names reach a secret under spellings that look harmless, such as {@code db.pass-word}. */
    private boolean isSecretName(String key) {
        if (secretNames == null) {
            secretNames = chain.allNames().stream()
                    .filter(Secrets::isSecretKey)
                    .map(PropertyChain::uniform)
                    .collect(Collectors.toSet());
        }
        return Secrets.isSecretKey(key) || secretNames.contains(PropertyChain.uniform(key));
    }

    private @Nullable String read(String key) {
        Object ours = Reflect.call(sources(), "get", ownName());
        if (ours == null) {
            return null;
        }
        if (Reflect.list(sources(), "iterator").get(0) != ours) {
            // The application has put a source of its own in front since.
            Reflect.call(sources(), "addFirst", ours);
        }
        return Reflect.text(ours, "getProperty", key);
    }

    private void write(String key, @Nullable String value) {
        Object ours = Reflect.call(sources(), "get", ownName());
        if (ours == null) {
            ours = Reflect.create(
                    Reflect.sibling(sources(), "org.springframework.core.env.MapPropertySource"),
                    ownName(),
                    new ConcurrentHashMap<String, Object>());
            Reflect.call(sources(), "addFirst", ours);
        }
        @SuppressWarnings("unchecked") // It is the map made above.
        Map<String, Object> values = (Map<String, Object>) Reflect.get(ours, "getSource");
        values.compute(key, (same, old) -> value);
        if (values.isEmpty()) {
            Reflect.call(sources(), "remove", ownName());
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
            case "jndiProperties" -> "JNDI of " + scope();
            default ->
                Secrets.maskInside(BOOT_FILE
                                .matcher(sourceName)
                                .replaceFirst("$1 $2")
                                .strip()) + " of " + scope();
        };
    }

    private Object sources() {
        return Reflect.get(environment, "getPropertySources");
    }

    private static final class FilesByContext {
        final Map<Object, PlaceholderFiles> files = new ConcurrentHashMap<>();
    }
}

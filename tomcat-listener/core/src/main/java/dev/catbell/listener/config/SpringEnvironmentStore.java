package dev.catbell.listener.config;

import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.SpringContext;
import dev.catbell.listener.host.Survey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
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

    /** How the names of the property sources with changes begin. */
    static final String OURS = "catbellChanges-";

    private static final String SYSTEM = "systemProperties";
    private static final Pattern BOOT_FILE =
            Pattern.compile("Config resource '[^']*\\[([^\\]]+)]'.*?(\\(document #\\d+\\))?$");

    private final SpringContext spring;
    private final Scope webapp;
    private final Object environment;
    private final PropertyChain chain;
    private @Nullable Map<String, List<String>> secretNames;

    SpringEnvironmentStore(SpringContext spring) {
        this.spring = spring;
        webapp = spring.scope();
        environment = Reflect.get(spring.context(), "getEnvironment");
        PlaceholderFiles files = webapp.attachment(FilesByContext.class, FilesByContext::new)
                .files
                .computeIfAbsent(spring.context(), context -> webapp.within(() -> new PlaceholderFiles(spring)));
        chain = new PropertyChain(webapp, environment, files);
    }

    SpringContext spring() {
        return spring;
    }

    boolean isBoot() {
        return chain.isRelaxed();
    }

    boolean isOf(@Nullable Object context) {
        return spring.context() == context;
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
        return webapp.within(() -> inAnySpelling(key, source -> true).map(first -> {
            // The other items of a changed list are copies, and their own source knows more about them.
            PropertyChain.Match match = first.source().startsWith(OURS) && key.contains("[")
                    ? inAnySpelling(key, source -> !source.startsWith(OURS))
                            .filter(under -> under.text().equals(first.text()))
                            .orElse(first)
                    : first;
            PlaceholderResolution resolved = resolution(match.text());
            boolean secret = match.encrypted() || resolved.usedSecret() || isSecret(key, resolved.value());
            return new Found(resolved.value(), describe(match.source()), match.text(), secret);
        }));
    }

    /** The text that a placeholder of this name gets. */
    Optional<PropertyChain.Match> match(String name) {
        return chain.find(name, source -> true);
    }

    /** The same once the key is unset, which takes it out of the system properties. */
    Optional<PropertyChain.Match> whenUnset(String name) {
        return inAnySpelling(name, source -> !source.startsWith(OURS) && !source.equals(SYSTEM));
    }

    /** The value that the application's own config gives a key. */
    Optional<String> withoutChanges(String key, Function<String, Optional<String>> systemOriginals) {
        Function<String, Optional<PropertyChain.Match>> lookUp =
                name -> inAnySpelling(name, source -> !source.startsWith(OURS))
                        .flatMap(match -> match.source().equals(SYSTEM)
                                ? systemOriginals
                                        .apply(name)
                                        .map(text -> new PropertyChain.Match(text, SYSTEM, false))
                                        .or(() -> whenUnset(name))
                                : Optional.of(match));
        return webapp.within(() -> lookUp.apply(key)
                .map(match -> PlaceholderResolution.of(webapp, match.text(), lookUp, (name, value) -> false)
                        .value()));
    }

    /** A list as the application's own config has it. */
    Map<String, PropertyChain.Match> listAsWritten(String name) {
        return chain.list(name, source -> !source.startsWith(OURS));
    }

    /** By key, the texts that are built from other keys. A source that throws for a key costs only that key. */
    Map<String, String> textsWithPlaceholders() {
        Map<String, String> texts = new HashMap<>();
        Survey<String> failures = new Survey<>();
        keys().forEach(key -> failures.attempt(
                scope(),
                key,
                () -> match(key)
                        .filter(match -> match.text().contains("${"))
                        .ifPresent(match -> texts.put(key, match.text()))));
        return texts;
    }

    /** The text that Spring Boot has last bound to any bean for a key. */
    Optional<String> lastBound(String key) {
        String properties = "org.springframework.boot.context.properties.";
        return webapp.find(properties + "source.ConfigurationPropertyName")
                .map(type -> Reflect.call(type, "ofIfValid", RelaxedNames.canonical(key)))
                .flatMap(name -> spring.bean(properties + "BoundConfigurationProperties")
                        .map(bound -> Reflect.call(bound, "get", name)))
                .map(property -> Reflect.text(property, "getValue"));
    }

    /** The class of the application that has read a changed value. */
    Optional<String> readerOf(String key) {
        return changedValues().flatMap(values -> values.readerOf(key));
    }

    /** The active profiles, or else the default ones. */
    List<String> profiles() {
        List<String> active = Reflect.texts(environment, "getActiveProfiles");
        return active.isEmpty() ? Reflect.texts(environment, "getDefaultProfiles") : active;
    }

    /** The name of the cloud platform that Spring Boot sees, or nothing. */
    String cloudPlatform() {
        return webapp.find("org.springframework.boot.cloud.CloudPlatform")
                .map(type -> Reflect.text(type, "getActive", environment))
                .orElse("");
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
        return PlaceholderResolution.of(webapp, text, name -> chain.find(name, source -> true), this::isSecret);
    }

    private Optional<PropertyChain.Match> inAnySpelling(String key, Predicate<String> sourceFilter) {
        return chain.find(key, sourceFilter)
                .or(() -> isBoot() ? chain.find(RelaxedNames.canonical(key), sourceFilter) : Optional.empty());
    }

    /** Relaxed names reach a secret under spellings that look harmless, such as {@code db.pass-word}. */
    private boolean isSecret(String key, String value) {
        if (secretNames == null) {
            secretNames = chain.allNames().stream()
                    .filter(Secrets::isSecretKey)
                    .collect(Collectors.groupingBy(RelaxedNames::uniform));
        }
        return Secrets.isSecret(key, value)
                || secretNames.getOrDefault(RelaxedNames.uniform(key), List.of()).stream()
                        .anyMatch(name -> Secrets.isSecret(name, value));
    }

    private Optional<ChangedValues> changedValues() {
        Object ours = Reflect.call(sources(), "get", ownName());
        return ours != null && Reflect.get(ours, "getSource") instanceof ChangedValues values
                ? Optional.of(values)
                : Optional.empty();
    }

    private @Nullable String read(String key) {
        Object ours = Reflect.call(sources(), "get", ownName());
        if (ours != null && Reflect.list(sources(), "iterator").get(0) != ours) {
            // The application has put a source of its own in front since.
            Reflect.call(sources(), "addFirst", ours);
        }
        return changedValues().map(values -> values.peek(key)).orElse(null);
    }

    private void write(String key, @Nullable String value) {
        ChangedValues values = changedValues().orElseGet(() -> {
            ChangedValues first = new ChangedValues();
            Class<?> type = Reflect.sibling(sources(), "org.springframework.core.env.MapPropertySource");
            Reflect.call(sources(), "addFirst", Reflect.create(type, ownName(), first));
            return first;
        });
        values.set(key, value);
        Object removed = values.isEmpty() ? Reflect.call(sources(), "remove", ownName()) : null;
        if (removed != null && Reflect.hasField(removed, "source")) {
            // Spring Boot's caches keep the source, which must not keep the listener's classes.
            Reflect.setField(removed, "source", Map.of());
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
            case SYSTEM -> SystemPropertiesStore.PLACE;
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

package dev.catbell.listener.config;

import dev.catbell.common.config.RelaxedNames;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.catalina.deploy.NamingResourcesImpl;

/**
 * The property sources of one Spring context, asked in the order and by the rules with which Spring asks them: the
 * Environment with Spring Boot's relaxed names, and the files of placeholder configurers.
 */
final class PropertyChain {
    private static final String BOOT_SOURCE = "configurationProperties";
    private static final String JNDI_SOURCE = "jndiProperties";

    /** Where Spring Cloud puts the values that were written as {@code {cipher}…}. */
    private static final Set<String> DECRYPTED_SOURCES = Set.of("decrypted", "decryptedBootstrap");

    private final List<Object> sources = new ArrayList<>();
    private final IdentityHashMap<Object, Object> relaxedViews = new IdentityHashMap<>();
    private final PlaceholderFiles files;
    private final Jasypt jasypt;
    private final Set<String> jndiNames = new HashSet<>();
    private final Optional<Class<?>> relaxedNames;

    /**
     * What one source has for a key.
     *
     * @param encrypted whether the source has decrypted it
     */
    record Match(String text, String source, boolean encrypted) {}

    PropertyChain(Scope webapp, Object environment, PlaceholderFiles files) {
        this.files = files;
        jasypt = new Jasypt(webapp);
        relaxedNames = webapp.find("org.springframework.boot.context.properties.source.ConfigurationPropertyName");
        for (Object source : Reflect.list(Reflect.get(environment, "getPropertySources"), "iterator")) {
            if (nameOf(source).equals(BOOT_SOURCE)) {
                Reflect.list(source, "getSource")
                        .forEach(view -> relaxedViews.put(Reflect.get(view, "getUnderlyingSource"), view));
            } else if (!nameOf(source).equals("random")) {
                // A random value differs at each read, so its placeholder is left as it is.
                sources.add(source);
            }
        }
        // A miss in JNDI costs an exception, so it is asked only for the names that the webapp declares.
        NamingResourcesImpl naming =
                webapp.isWebapp() ? webapp.context().getNamingResources() : new NamingResourcesImpl();
        Stream.concat(
                        Stream.of(naming.findEnvironments()),
                        Stream.of(naming.findResourceLinks())
                                .filter(link -> String.valueOf(link.getType()).startsWith("java.lang.")))
                .forEach(entry -> jndiNames.add(entry.getName()));
    }

    /** The keys that the sources list. Environment variables are left out, since most are not the application's. */
    Set<String> keys() {
        return names(source -> !nameOf(source).equals("systemEnvironment"));
    }

    /** The keys, and the environment variables too. */
    Set<String> allNames() {
        return names(source -> true);
    }

    /** The first match among the sources whose name passes a test. */
    Optional<Match> find(String key, Predicate<String> sourceFilter) {
        List<Object> asked = sources.stream()
                .filter(source -> sourceFilter.test(nameOf(source))
                        && (!nameOf(source).equals(JNDI_SOURCE) || jndiNames.contains(key)))
                .toList();
        return files.overriding(key)
                .or(() -> relaxed(asked, key))
                .or(() -> exact(asked, key))
                .or(() -> files.fallback(key));
    }

    static String nameOf(Object source) {
        return Reflect.get(source, "getName").toString();
    }

    /** Whether Spring Boot has prepared this Environment, so that a key has several spellings. */
    boolean isRelaxed() {
        return !relaxedViews.isEmpty();
    }

    /** A list as the first source that has any of it writes it: under its own name, or item by item. */
    Map<String, Match> list(String name, Predicate<String> sourceFilter) {
        List<String> root = RelaxedNames.elements(name);
        Map<String, Match> items = new HashMap<>();
        for (Object source : sources) {
            if (items.isEmpty() && sourceFilter.test(nameOf(source)) && Reflect.has(source, "getPropertyNames")) {
                for (String key : Reflect.texts(source, "getPropertyNames")) {
                    List<String> elements = RelaxedNames.elements(key);
                    boolean whole = elements.equals(root);
                    boolean item = elements.size() > root.size()
                            && elements.subList(0, root.size()).equals(root);
                    Object value = whole || item ? Reflect.call(source, "getProperty", key) : null;
                    if (value != null) {
                        items.put(whole ? name : RelaxedNames.dotted(key), match(source, key, value));
                    }
                }
            }
        }
        return items;
    }

    private Set<String> names(Predicate<Object> sourceFilter) {
        Set<String> keys = new HashSet<>(files.keys());
        keys.addAll(jndiNames);
        for (Object source : sources) {
            if (Reflect.has(source, "getPropertyNames") && sourceFilter.test(source)) {
                keys.addAll(Reflect.texts(source, "getPropertyNames"));
            }
        }
        return keys;
    }

    /** Spring Boot tries a key in its canonical spelling against every spelling in every source first. */
    private Optional<Match> relaxed(List<Object> asked, String key) {
        Object name = relaxedViews.isEmpty() || relaxedNames.isEmpty()
                ? null
                : Reflect.call(relaxedNames.get(), "ofIfValid", key);
        if (name == null) {
            return Optional.empty();
        }
        for (Object source : asked) {
            Object view = relaxedViews.get(source);
            Object property = view == null ? null : Reflect.call(view, "getConfigurationProperty", name);
            if (property != null) {
                return Optional.of(match(source, key, Reflect.get(property, "getValue")));
            }
        }
        return Optional.empty();
    }

    private Optional<Match> exact(List<Object> asked, String key) {
        for (Object source : asked) {
            Object value = Reflect.call(source, "getProperty", key);
            if (value != null) {
                return Optional.of(match(source, key, value));
            }
        }
        return Optional.empty();
    }

    private Match match(Object source, String key, Object value) {
        String text = value.toString();
        String name = nameOf(source);
        return new Match(text, name, DECRYPTED_SOURCES.contains(name) || jasypt.hasDecrypted(source, key, text));
    }
}

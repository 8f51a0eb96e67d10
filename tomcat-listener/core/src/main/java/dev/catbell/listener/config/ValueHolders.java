package dev.catbell.listener.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.config.RelaxedNames;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.SpringContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Who in one Spring context read which keys when it was made. It keeps names alone, creates no bean, and takes none of
 * the locks that a starting context holds.
 */
final class ValueHolders {
    /** The generation of what was read before any bean was made. */
    static final int BEFORE_BEANS = -1;

    private static final String PROPERTIES = "org.springframework.boot.context.properties.ConfigurationProperties";
    private static final Pattern CONDITION =
            Pattern.compile("@ConditionalOn(?:Boolean)?Property \\(([^=)\\[]*+)(?:\\[([^\\]]*+)])?");

    private final Map<String, Integer> generations = new HashMap<>();

    /** By the uniform name of a placeholder or of a condition's key. */
    private final Map<String, Set<Named>> byName = new HashMap<>();

    private final Map<Holder, List<String>> prefixes = new LinkedHashMap<>();
    private int newestGeneration = BEFORE_BEANS;

    /** How a value got to its holder. */
    enum Way {
        PLACEHOLDER,
        BINDING,
        START
    }

    /**
     * Something that keeps what it read.
     *
     * @param bean its name; empty where it is no bean
     * @param generation how often the values had been changed when it was made
     */
    record Holder(String label, String bean, Way way, int generation) {}

    private record Named(String name, Holder holder) {}

    /** Takes in the singletons that are new, and tells whether there were any. */
    boolean scan(SpringContext spring, int generation) {
        Map<?, ?> singletons = singletons(spring);
        int known = generations.size();
        singletons.forEach((name, bean) -> {
            if (generations.putIfAbsent(name.toString(), generation) == null) {
                newestGeneration = generation;
                try {
                    describe(spring, name.toString(), bean, generation);
                } catch (RuntimeException | LinkageError classCannotBeInspected) {
                    // Its keys then have no known holder, which is told as "cannot tell".
                }
            }
        });
        return generations.size() > known;
    }

    int newestGeneration() {
        return newestGeneration;
    }

    /** The spellings under which placeholders ask for a key, among a few others. */
    Stream<String> namesLike(String key) {
        return byName.getOrDefault(RelaxedNames.uniform(key), Set.of()).stream().map(Named::name);
    }

    /** The holders of a key. {@code reaches} tells whether a reader of some name gets the key's value. */
    List<Holder> of(SpringEnvironmentStore store, String key, Predicate<String> reaches) {
        List<Holder> holders = new ArrayList<>();
        byName.getOrDefault(RelaxedNames.uniform(key), Set.of()).stream()
                .filter(named -> reaches.test(named.name()))
                .forEach(named -> holders.add(named.holder()));
        below(key).keySet().stream()
                .filter(holder -> property(store.spring(), holder, key).isPresent())
                .forEach(holders::add);
        if (store.isBoot() && BootKeys.isReadBeforeTheBeans(store.spring().scope(), key)) {
            holders.add(new Holder("Spring Boot", "", Way.START, BEFORE_BEANS));
        }
        return holders;
    }

    /** The beans whose prefix a key has, each with the rest of the key. */
    Map<Holder, List<String>> below(String key) {
        List<String> elements = RelaxedNames.elements(key);
        Map<Holder, List<String>> rests = new LinkedHashMap<>();
        prefixes.forEach((holder, prefix) -> {
            if (elements.size() > prefix.size()
                    && elements.subList(0, prefix.size()).equals(prefix)) {
                rests.put(holder, elements.subList(prefix.size(), elements.size()));
            }
        });
        return rests;
    }

    /** The property of a bound bean that a key leads to. */
    Optional<BoundProperty> property(SpringContext spring, Holder holder, String key) {
        List<String> elements = RelaxedNames.elements(key);
        List<String> rest =
                elements.subList(requireNonNull(prefixes.get(holder)).size(), elements.size());
        try {
            return bean(spring, holder).flatMap(bean -> BoundProperty.of(spring.scope(), bean.getClass(), rest));
        } catch (TypeNotPresentException | LinkageError optionalLibraryIsAbsent) {
            return Optional.empty();
        }
    }

    static Optional<Object> bean(SpringContext spring, Holder holder) {
        return Optional.ofNullable(singletons(spring).get(holder.bean()));
    }

    /** Spring Boot's description of a bean that it binds. */
    static Optional<Object> binding(SpringContext spring, String name, Object bean) {
        return spring.scope()
                .find(PROPERTIES + "Bean")
                .map(type -> Reflect.call(type, "get", spring.context(), bean, name));
    }

    static Object factory(SpringContext spring) {
        return Reflect.get(spring.context(), "getBeanFactory");
    }

    private static Map<?, ?> singletons(SpringContext spring) {
        return (Map<?, ?>) requireNonNull(Reflect.field(factory(spring), "singletonObjects"));
    }

    private void describe(SpringContext spring, String name, Object bean, int generation) {
        if (name.equals("autoConfigurationReport")) {
            describeConditions(bean);
            return;
        }
        // Spring Boot names many beans after their classes, in full.
        String label = name.contains(".") ? shortName(bean.getClass().getName()) : name;
        binding(spring, name, bean)
                .ifPresent(binding -> prefixes.put(
                        new Holder(label + " (@ConfigurationProperties)", name, Way.BINDING, generation),
                        RelaxedNames.elements(Reflect.get(Reflect.get(binding, "getAnnotation"), "prefix")
                                .toString())));
        for (PlaceholderPoint point : PlaceholderPoint.of(factory(spring), name, bean)) {
            Holder holder = new Holder(label + " (@" + point.annotation() + ")", name, Way.PLACEHOLDER, generation);
            RelaxedNames.placeholdersIn(point.text()).forEach(key -> add(key, holder));
        }
    }

    /** A bean that a condition has left out exists nowhere but in Spring Boot's report. */
    private void describeConditions(Object report) {
        ((Map<?, ?>) requireNonNull(Reflect.field(report, "outcomes"))).forEach((source, outcomes) -> {
            Holder holder =
                    new Holder(shortName(source.toString()) + " (@ConditionalOnProperty)", "", Way.START, BEFORE_BEANS);
            for (Object outcome : Reflect.items(outcomes)) {
                Matcher condition = CONDITION.matcher(
                        String.valueOf(Reflect.text(Reflect.get(outcome, "getOutcome"), "getMessage")));
                while (condition.find()) {
                    for (String name :
                            requireNonNullElse(condition.group(2), "").split(",", -1)) {
                        add(condition.group(1) + name.strip(), holder);
                    }
                }
            }
        });
    }

    private void add(String name, Holder holder) {
        byName.computeIfAbsent(RelaxedNames.uniform(name), first -> new LinkedHashSet<>())
                .add(new Named(name, holder));
    }

    private static String shortName(String className) {
        return className.replaceFirst("\\$\\$.*", "").replaceFirst(".*\\.", "");
    }
}

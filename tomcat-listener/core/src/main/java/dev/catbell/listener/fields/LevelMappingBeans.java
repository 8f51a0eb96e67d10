package dev.catbell.listener.fields;

import dev.catbell.api.fields.FieldLevel;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.SpringContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the level mappings of SAP Commerce, and those of Catbell's Spring library, among a context's beans. */
final class LevelMappingBeans {
    private static final String PLATFORM_MAPPING = "webservicescommons.mapping.config.FieldSetLevelMapping";
    private static final String LIBRARY_MAPPING = "catbell.occ.fields.LevelMapping";
    private static final String LIBRARY_SELECTOR = "catbell.occ.fields.FieldSelector";

    private LevelMappingBeans() {}

    /** Whether the context itself has a mapping. The platform's context is every webapp's parent, so it does not count. */
    static boolean anyIn(SpringContext spring) {
        return !read(spring.beans().values()).isEmpty();
    }

    /** The levels of each mapped class, from the context and its parents. A child's bean hides one of the same name. */
    static Map<Class<?>, List<FieldLevel>> visibleFrom(SpringContext spring) {
        Map<String, Object> beans = new LinkedHashMap<>();
        for (Optional<SpringContext> next = Optional.of(spring);
                next.isPresent();
                next = next.get().parent()) {
            next.get().beans().forEach(beans::putIfAbsent);
        }
        return read(beans.values());
    }

    private static Map<Class<?>, List<FieldLevel>> read(Collection<Object> beans) {
        Map<Class<?>, List<FieldLevel>> levels = new LinkedHashMap<>();
        for (Object bean : beans) {
            if (Reflect.isA(bean, PLATFORM_MAPPING)) {
                add(levels, Reflect.property(bean, "dtoClass"), Reflect.property(bean, "levelMapping"));
            }
        }
        for (Object mapping : libraryMappings(beans)) {
            add(levels, Reflect.call(mapping, "dtoClass"), Reflect.call(mapping, "levels"));
        }
        return levels;
    }

    /** A selector's mappings need not be beans. The library's first release does not tell them, so there beans count. */
    private static List<Object> libraryMappings(Collection<Object> beans) {
        List<Object> selectors = beans.stream()
                .filter(bean -> Reflect.isA(bean, LIBRARY_SELECTOR) && Reflect.has(bean, "levelMappings"))
                .toList();
        return selectors.isEmpty()
                ? beans.stream()
                        .filter(bean -> Reflect.isA(bean, LIBRARY_MAPPING))
                        .toList()
                : selectors.stream()
                        .flatMap(selector -> Reflect.list(selector, "levelMappings").stream())
                        .toList();
    }

    private static void add(Map<Class<?>, List<FieldLevel>> levels, @Nullable Object dtoClass, @Nullable Object map) {
        if (dtoClass instanceof Class<?> type && map instanceof Map<?, ?> byLevel) {
            // Sorted, so that nodes with equal mappings give equal answers.
            Map<String, String> sorted = new TreeMap<>();
            byLevel.forEach((level, fields) -> sorted.put(String.valueOf(level), Objects.toString(fields, "")));
            List<FieldLevel> ofClass = levels.computeIfAbsent(type, unused -> new ArrayList<>());
            sorted.forEach((level, fields) -> ofClass.add(new FieldLevel(level, fields)));
        }
    }
}

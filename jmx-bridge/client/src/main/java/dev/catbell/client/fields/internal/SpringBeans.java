package dev.catbell.client.fields.internal;

import dev.catbell.api.fields.DtoLevels;
import dev.catbell.api.fields.FieldLevel;
import dev.catbell.common.files.XmlElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Spring bean definitions, as far as they are needed to read {@code fieldSetLevelMapping} beans. */
final class SpringBeans {
    private static final String PARENT_BEAN = "fieldSetLevelMapping";
    private static final String SHORT_PROPERTIES = "http://www.springframework.org/schema/p";
    private static final int MAX_HOPS = 20;
    /** Stands for a value that only Spring can work out. {@link TypeLevels} takes any placeholder as not known. */
    private static final String UNKNOWN = "${unknown}";

    private final Map<String, XmlElement> byName = new LinkedHashMap<>();
    private final Map<String, String> aliases = new HashMap<>();

    private static List<XmlElement> children(XmlElement parent) {
        return parent.children().stream()
                .filter(child -> !child.name().matches("description|meta"))
                .toList();
    }

    /** Takes a top-level element. As in Spring, a later definition replaces an earlier one of the same name. */
    void add(XmlElement element) {
        if (element.name().equals("alias")) {
            aliases.put(element.attribute("alias"), element.attribute("name"));
            return;
        }
        List<String> names = Arrays.stream(
                        (element.attribute("id") + "," + element.attribute("name")).split("[,;\\s]+"))
                .filter(name -> !name.isEmpty())
                .toList();
        String name = names.isEmpty() ? "#" + byName.size() : names.get(0);
        byName.put(name, element);
        names.stream().skip(1).forEach(alias -> aliases.put(alias, name));
    }

    /** Each mapped class once, with the levels of all its beans. */
    List<DtoLevels> levelMappings(Consumer<String> warnings) {
        Map<String, List<FieldLevel>> byClass = new LinkedHashMap<>();
        byName.forEach((name, bean) -> {
            List<XmlElement> lineage = lineage(bean);
            if (!bean.attribute("abstract").equals("true") && lineage.stream().anyMatch(SpringBeans::isMapping)) {
                Optional<String> dtoClass = lineage.stream()
                        .flatMap(definition -> dtoClass(definition).stream())
                        .findFirst();
                Optional<Map<String, String>> levels = levels(lineage);
                if (dtoClass.isPresent() && levels.isPresent()) {
                    List<FieldLevel> ofClass = byClass.computeIfAbsent(dtoClass.get(), unused -> new ArrayList<>());
                    levels.get().forEach((level, fields) -> ofClass.add(new FieldLevel(level, fields)));
                } else {
                    warnings.accept("The level mapping " + (name.startsWith("#") ? "without an id" : name)
                            + dtoClass.map(type -> " for " + type).orElse("")
                            + " was left out, because the files do not give its "
                            + (dtoClass.isEmpty() ? "dtoClass." : "levelMapping."));
                }
            }
        });
        return byClass.entrySet().stream()
                .map(mapped -> new DtoLevels(
                        "", mapped.getKey(), mapped.getKey().replaceFirst(".*[.$]", ""), mapped.getValue(), List.of()))
                .toList();
    }

    private static boolean isMapping(XmlElement bean) {
        return bean.attribute("parent").equals(PARENT_BEAN)
                || bean.attribute("class").endsWith(".FieldSetLevelMapping");
    }

    /** The bean, then its parent, and so on. */
    private List<XmlElement> lineage(XmlElement bean) {
        return Stream.iterate(
                        Optional.of(bean),
                        Optional::isPresent,
                        child -> named(child.orElseThrow().attribute("parent")))
                .limit(MAX_HOPS)
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<XmlElement> named(String nameOrAlias) {
        String name = nameOrAlias.strip();
        for (int hop = 0; hop < MAX_HOPS && aliases.containsKey(name); hop++) {
            name = aliases.get(name);
        }
        return Optional.ofNullable(byName.get(name));
    }

    private static Optional<String> dtoClass(XmlElement bean) {
        return property(bean, "dtoClass")
                .map(property -> text(property, "value", children(property)))
                .or(() -> Optional.of(bean.attribute(SHORT_PROPERTIES, "dtoClass")))
                .map(String::strip)
                .filter(name -> name.matches("[\\w.$]+"));
    }

    /** A child's map replaces its parent's, unless it says {@code merge="true"}. */
    private Optional<Map<String, String>> levels(List<XmlElement> lineage) {
        Map<String, String> levels = new LinkedHashMap<>();
        for (XmlElement bean : lineage) {
            Optional<XmlElement> property = property(bean, "levelMapping");
            String reference = property.map(element -> element.attribute("ref"))
                    .orElse(bean.attribute(SHORT_PROPERTIES, "levelMapping-ref"));
            if (property.isEmpty() && reference.isEmpty()) {
                continue;
            }
            Optional<XmlElement> map = property.flatMap(
                            element -> children(element).stream().findFirst())
                    .flatMap(value -> value.name().equals("ref") ? named(value.attribute("bean")) : Optional.of(value))
                    .or(() -> named(reference))
                    .filter(value -> value.name().matches("map|props"));
            if (map.isEmpty()) {
                return Optional.empty();
            }
            entries(map.get()).forEach(levels::putIfAbsent);
            if (!map.get().attribute("merge").equals("true")) {
                return Optional.of(levels);
            }
        }
        return levels.isEmpty() ? Optional.empty() : Optional.of(levels);
    }

    private static Map<String, String> entries(XmlElement map) {
        Map<String, String> entries = new LinkedHashMap<>();
        for (XmlElement entry : children(map)) {
            List<XmlElement> keys = new ArrayList<>();
            List<XmlElement> values = new ArrayList<>();
            for (XmlElement part : children(entry)) {
                if (part.name().equals("key")) {
                    keys.addAll(children(part));
                } else {
                    values.add(part);
                }
            }
            entries.put(
                    text(entry, "key", keys).strip(),
                    entry.name().equals("prop") ? entry.text() : text(entry, "value", values));
        }
        return entries;
    }

    /** A text that is given as an attribute, or else as a {@code <value>} element. */
    private static String text(XmlElement element, String attribute, List<XmlElement> nested) {
        if (element.hasAttribute(attribute)) {
            return element.attribute(attribute);
        }
        return nested.stream()
                .filter(child -> child.name().equals("value"))
                .findFirst()
                .map(XmlElement::text)
                .orElse(UNKNOWN);
    }

    private static Optional<XmlElement> property(XmlElement bean, String name) {
        return children(bean).stream()
                .filter(child -> child.name().equals("property")
                        && child.attribute("name").equals(name))
                .findFirst();
    }
}

package dev.catbell.common.mbeans;

import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.secrets.Secrets;
import java.lang.reflect.Array;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Date;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import org.jspecify.annotations.Nullable;

/** Turns one value into masked text, with a part for each item of its composites, tables, arrays and collections. */
final class ValueUnfolder {
    static final int MOST_PARTS = 5000;
    static final int DEEPEST = 10;

    /** How a step such as {@code --password} announces that the next item is a secret. */
    private static final Pattern OPTION = Pattern.compile("--?([\\w.-]++)");

    private final MBeanMasks masks;
    private final int longestText;
    private final List<ValuePart> parts = new ArrayList<>();

    /**
     * A value within another.
     *
     * @param step its part of the path
     * @param key the nearest name above it, which decides how its text is masked
     */
    private record Item(String step, String key, @Nullable Object value, boolean secret) {}

    private ValueUnfolder(MBeanMasks masks, int longestText) {
        this.masks = masks;
        this.longestText = longestText;
    }

    static List<ValuePart> unfold(
            String name, @Nullable Object value, boolean secret, MBeanMasks masks, int longestText) {
        ValueUnfolder unfolder = new ValueUnfolder(masks, longestText);
        unfolder.add(List.of(name), new Item(name, name, value, secret));
        return List.copyOf(unfolder.parts);
    }

    private void add(List<String> path, Item item) {
        Object value = item.value();
        if (value == null || value instanceof Boolean) {
            parts.add(new ValuePart(
                    path, value == null ? ValuePart.Kind.NULL : ValuePart.Kind.FLAG, String.valueOf(value), ""));
        } else if (value instanceof Number && !(item.secret() && KnownSecrets.isCertain(item.key()))) {
            // KeyCount and TokenLifetime are no secrets.
            parts.add(new ValuePart(path, ValuePart.Kind.NUMBER, value.toString(), ""));
        } else if (value instanceof CompositeData || (sizeOf(value) >= 0 && !item.secret())) {
            addGroup(path, item, value);
        } else {
            addText(path, item, textOf(value));
        }
    }

    private void addText(List<String> path, Item item, String text) {
        String shown = item.secret() && !text.isEmpty() ? Secrets.MASK : masks.inside(item.key(), text);
        if (shown.length() > longestText) {
            shown = shown.substring(0, longestText) + "… (cut after " + longestText + " characters)";
        }
        String fingerprint = shown.equals(text) ? "" : Secrets.fingerprint(String.join("", path), text);
        parts.add(new ValuePart(path, ValuePart.Kind.TEXT, shown, fingerprint));
    }

    private void addGroup(List<String> path, Item group, Object value) {
        int size = sizeOf(value);
        int header = parts.size();
        String count = size + (size == 1 ? " item" : " items");
        parts.add(new ValuePart(path, ValuePart.Kind.GROUP, count, ""));
        int shown = 0;
        Set<String> steps = new HashSet<>();
        for (Item item : path.size() < DEEPEST ? itemsOf(group, value) : List.<Item>of()) {
            if (parts.size() < MOST_PARTS) {
                // Keys that differed may read alike once they are masked.
                String step = steps.add(item.step()) ? item.step() : item.step() + "#" + (shown + 1);
                add(Stream.concat(path.stream(), Stream.of(step)).toList(), item);
                shown++;
            }
        }
        if (shown < size) {
            parts.set(header, new ValuePart(path, ValuePart.Kind.GROUP, count + ", " + shown + " shown", ""));
        }
    }

    private List<Item> itemsOf(Item group, Object value) {
        if (value instanceof CompositeData composite) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            composite.getCompositeType().keySet().forEach(key -> fields.put(key, composite.get(key)));
            boolean secretPair = namesASecret(fields);
            return fields.entrySet().stream()
                    .map(field -> new Item(
                            "." + field.getKey(),
                            field.getKey(),
                            field.getValue(),
                            group.secret()
                                    || MBeanMasks.isSecretName(field.getKey())
                                    || (secretPair && !isPairsName(field.getKey()))))
                    .toList();
        }
        // A TabularDataSupport is a Map too, so it comes first.
        if (value instanceof TabularData table) {
            List<String> index = table.getTabularType().getIndexNames();
            return inOrder(table.values().stream().map(row -> rowOf((CompositeData) row, index)));
        }
        if (value instanceof Map<?, ?> map) {
            boolean secretPair = namesASecret(map);
            return inOrder(map.entrySet().stream().map(entry -> {
                String key = String.valueOf(entry.getKey());
                return entry(key, entry.getValue(), secretPair && !isPairsName(key));
            }));
        }
        Stream<?> elements = value instanceof Collection<?> collection
                ? collection.stream()
                : IntStream.range(0, Array.getLength(value)).mapToObj(index -> Array.get(value, index));
        List<Item> items = new ArrayList<>();
        Object previous = null;
        for (Object element : elements.limit(MOST_PARTS).toList()) {
            items.add(new Item("[" + items.size() + "]", group.key(), element, announcesASecret(previous, element)));
            previous = element;
        }
        return items;
    }

    private Item rowOf(CompositeData row, List<String> index) {
        String key = index.stream()
                .map(column -> MBeanMasks.isSecretName(column) ? Secrets.MASK : textOf(row.get(column)))
                .collect(Collectors.joining(", "));
        // This is how an MXBean passes the entries of a map.
        boolean mapEntry =
                row.getCompositeType().keySet().equals(Set.of("key", "value")) && index.equals(List.of("key"));
        return entry(key, mapEntry ? row.get("value") : row, false);
    }

    private Item entry(String key, @Nullable Object value, boolean secret) {
        return new Item("[" + masks.inside("", key) + "]", key, value, secret || masks.isSecretProperty(key));
    }

    /** As in {@code {name: "db.password", value: "…"}}. */
    private boolean namesASecret(Map<?, ?> fields) {
        return fields.size() <= DEEPEST
                && fields.entrySet().stream()
                        .anyMatch(field -> String.valueOf(field.getKey()).equalsIgnoreCase("value"))
                && fields.entrySet().stream()
                        .anyMatch(field -> isPairsName(String.valueOf(field.getKey()))
                                && field.getValue() instanceof String name
                                && masks.isSecretProperty(name));
    }

    private static boolean isPairsName(String field) {
        return field.equalsIgnoreCase("name") || field.equalsIgnoreCase("key");
    }

    private static boolean announcesASecret(@Nullable Object previous, @Nullable Object next) {
        if (!(previous instanceof String option && next instanceof String value) || value.startsWith("-")) {
            return false;
        }
        Matcher name = OPTION.matcher(option);
        return name.matches() && Secrets.isSecretKey(name.group(1));
    }

    private static List<Item> inOrder(Stream<Item> items) {
        return items.limit(MOST_PARTS).sorted(Comparator.comparing(Item::step)).toList();
    }

    /** The number of items, or -1 for a value that has none. */
    private static int sizeOf(Object value) {
        if (value instanceof CompositeData composite) {
            return composite.getCompositeType().keySet().size();
        }
        if (value instanceof TabularData table) {
            return table.size();
        }
        if (value instanceof Map<?, ?> map) {
            return map.size();
        }
        if (value instanceof Collection<?> collection) {
            return collection.size();
        }
        return value.getClass().isArray() && !(value instanceof char[]) ? Array.getLength(value) : -1;
    }

    @SuppressWarnings("JavaUtilDate") // It is one of JMX's open types, and java.sql.Date has no toInstant.
    private static String textOf(@Nullable Object value) {
        if (value instanceof char[] characters) {
            return new String(characters);
        }
        if (value instanceof Date date) {
            // The same on every node, whatever its time zone.
            return Instant.ofEpochMilli(date.getTime()).toString();
        }
        if (value == null || value.getClass().isArray()) {
            return value == null ? "null" : Arrays.deepToString(new Object[] {value});
        }
        // Object's own text ends in a hash code, by which every node would seem to differ.
        String text = String.valueOf(value.toString());
        String className = value.getClass().getName();
        return text.startsWith(className + "@")
                        && text.substring(className.length()).matches("@\\p{XDigit}{1,8}")
                ? className
                : text;
    }
}

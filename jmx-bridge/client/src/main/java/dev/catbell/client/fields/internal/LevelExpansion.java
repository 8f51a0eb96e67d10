package dev.catbell.client.fields.internal;

import static java.util.Objects.requireNonNull;

import dev.catbell.client.fields.internal.FieldNode.Kind;
import dev.catbell.common.fields.FieldItem;
import dev.catbell.common.fields.FieldLimits;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.Levels;
import dev.catbell.common.fields.OptionRules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Turns items into rows, one step at a time. It expands the levels that are known, and leaves a row for each other. */
final class LevelExpansion {
    private static final int MAX_LEVELS_IN_A_TYPE = 200;

    private final SchemaIndex index;
    private final OptionRules rules;
    private final Set<FieldType.Complex> typesWithUnknownLevels = ConcurrentHashMap.newKeySet();
    private final Set<String> typesWithStandardLevels = ConcurrentHashMap.newKeySet();

    /** An item, and whether it stands in the value itself or in a mapping. */
    private record Mention(FieldItem item, boolean written) {
        List<Mention> list() {
            return item.children().stream()
                    .map(child -> new Mention(child, written))
                    .toList();
        }
    }

    /** The types from a field up to the top. */
    private record TypePath(FieldType type, @Nullable TypePath parent) {
        boolean isPastRecursionLimit() {
            int occurrences = 0;
            for (TypePath step = this; step != null; step = step.parent) {
                occurrences += step.type.equals(type) ? 1 : 0;
            }
            return type instanceof FieldType.Complex && occurrences > FieldLimits.PLATFORM.recursion();
        }
    }

    LevelExpansion(SchemaIndex index, OptionRules rules) {
        this.index = index;
        this.rules = rules;
    }

    /** The rows of a value, whose items are the list of {@code value}. */
    List<FieldNode> rows(FieldItem value, FieldType type) {
        return rowsBelow(new TypePath(type, null), List.of(new Mention(value, true)));
    }

    /** The items as they stand, for where there is no schema. */
    List<FieldNode> asWritten(List<FieldItem> items) {
        return items.stream()
                .map(item -> new FieldNode(
                        Kind.FIELD,
                        item.name(),
                        "",
                        optionsOf(item.name()),
                        "",
                        true,
                        () -> asWritten(item.children())))
                .toList();
    }

    /** Of the rows worked out so far. */
    Set<FieldType.Complex> typesWithUnknownLevels() {
        return Set.copyOf(typesWithUnknownLevels);
    }

    /** The types, among the rows worked out so far, for which SAP's standard levels were assumed. */
    List<String> typesWithStandardLevels() {
        return typesWithStandardLevels.stream().sorted().toList();
    }

    private FieldNode field(String name, TypePath path, List<Mention> mentions) {
        boolean stopped = path.isPastRecursionLimit();
        return new FieldNode(
                Kind.FIELD,
                name,
                path.type().name(),
                optionsOf(name),
                stopped ? "not expanded: the default recursion limit is reached" : "",
                mentions.stream()
                        .anyMatch(mention ->
                                mention.written() && !mention.item().children().isEmpty()),
                () -> stopped ? List.of() : rowsBelow(path, mentions));
    }

    private List<FieldNode> rowsBelow(TypePath path, List<Mention> mentions) {
        if (path.type() instanceof FieldType.MapOf map) {
            return List.of(
                    field(FieldItem.KEY, new TypePath(map.key(), path), side(mentions, 0)),
                    field(FieldItem.VALUE, new TypePath(map.value(), path), side(mentions, 1)));
        }
        if (!(path.type() instanceof FieldType.Complex type)) {
            return List.of();
        }
        if (type.fieldNames().isEmpty()) {
            return asWritten(mentions.stream()
                    .flatMap(mention -> mention.item().children().stream())
                    .toList());
        }
        Selection selection = new Selection(type);
        for (Mention mention : mentions) {
            if (mention.item().children().isEmpty()) {
                selection.addLevel(Levels.BASIC);
            }
            mention.list().forEach(selection::add);
        }
        return selection.rows(path);
    }

    private static List<Mention> side(List<Mention> mentions, int side) {
        return mentions.stream()
                .map(mention -> mention.item().map()
                        ? mention.list().get(side)
                        : new Mention(new FieldItem("", 0, List.of(), false), false))
                .toList();
    }

    private List<FieldNode> possibleFields(FieldType type, Set<String> selected) {
        if (type instanceof FieldType.MapOf map) {
            return possibleFields(map.value(), selected);
        }
        if (!(type instanceof FieldType.Complex complex)) {
            return List.of();
        }
        return index.fieldsOf(complex).entrySet().stream()
                .filter(field -> !selected.contains(field.getKey()) || !(field.getValue() instanceof FieldType.Simple))
                .map(field -> new FieldNode(
                        Kind.POSSIBLE_FIELD,
                        field.getKey(),
                        field.getValue().name(),
                        optionsOf(field.getKey()),
                        "",
                        false,
                        () -> possibleFields(field.getValue(), Set.of())))
                .toList();
    }

    private List<String> optionsOf(String field) {
        return rules.asMap().getOrDefault(field, List.of());
    }

    /** What all the lists for one field select of its type. */
    private final class Selection {
        private final FieldType.Complex type;
        private final TypeLevels levels;
        private final Map<String, List<Mention>> fields = new LinkedHashMap<>();
        private final Set<String> undocumented = new LinkedHashSet<>();
        private final Set<String> seenLevels = new HashSet<>();
        private final List<String> unknownLevels = new ArrayList<>();

        Selection(FieldType.Complex type) {
            this.type = type;
            this.levels = index.levelsOf(type);
        }

        void add(Mention mention) {
            String name = mention.item().name();
            boolean bare = mention.item().children().isEmpty();
            boolean isField = type.fieldNames().contains(name);
            if (bare && (levels.isLevel(name) || (!isField && levels.mayBeLevel(name)))) {
                addLevel(name);
            } else if (isField) {
                fields.computeIfAbsent(name, unused -> new ArrayList<>()).add(mention);
            } else {
                undocumented.add(name);
            }
        }

        void addLevel(String level) {
            // Once is enough: this ends levels that name each other, and makes repeats free.
            if (!seenLevels.add(level)) {
                return;
            }
            boolean tooMany = seenLevels.size() > MAX_LEVELS_IN_A_TYPE;
            if (!tooMany) {
                levels.items(level).forEach(item -> add(new Mention(item, false)));
            }
            if (levels.isSapStandard(level)) {
                typesWithStandardLevels.add(type.name());
            }
            if (tooMany || !levels.isComplete(level)) {
                unknownLevels.add(level);
                typesWithUnknownLevels.add(type);
            }
        }

        List<FieldNode> rows(TypePath path) {
            List<FieldNode> rows = new ArrayList<>();
            Map<String, FieldType> types = index.fieldsOf(type);
            fields.forEach((name, mentions) ->
                    rows.add(field(name, new TypePath(requireNonNull(types.get(name)), path), mentions)));
            undocumented.forEach(name -> rows.add(new FieldNode(
                    Kind.FIELD, name, "", optionsOf(name), "in a mapping, but not in the document", false, List::of)));
            unknownLevels.forEach(level -> rows.add(new FieldNode(
                    Kind.UNKNOWN_LEVEL,
                    level,
                    "",
                    List.of(),
                    levels.items(level).isEmpty() ? "level not known" : "level known only in part",
                    false,
                    () -> possibleFields(type, fields.keySet()))));
            return rows;
        }
    }
}

package dev.catbell.common.fields;

import dev.catbell.common.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run of expanding items against a type. */
final class Expansion {
    /** Only a schema with a chain of hundreds of types gets here, and would otherwise exhaust the stack. */
    private static final int MAX_DEPTH = 200;

    private final FieldLimits limits;
    private int size;

    Expansion(FieldLimits limits) {
        this.limits = limits;
    }

    FieldSet expand(List<FieldItem> items, FieldType type) {
        Node root = new Node(type, null);
        select(root, new FieldItem(type.name(), 0, items, false));
        return root.toFieldSet();
    }

    private void select(Node node, FieldItem item) {
        if (node.type instanceof FieldType.MapOf map) {
            selectOfMap(node, map, item);
        } else if (item.map()) {
            throw new FieldsException(item.name() + " is not a map. Give it one list.", item.position());
        } else if (node.type instanceof FieldType.Complex complex) {
            selectOfComplex(node, complex, item);
        } else if (!item.children().isEmpty()) {
            throw new FieldsException(
                    item.name() + " is of the simple type " + node.type.name() + ". Remove its list.",
                    item.children().get(0).position());
        }
    }

    private void selectOfMap(Node node, FieldType.MapOf map, FieldItem item) {
        if (!item.map() && !item.children().isEmpty()) {
            throw new FieldsException(
                    item.name() + " is a map. Write " + item.name() + "((key fields)(value fields)).",
                    item.children().get(0).position());
        }
        FieldItem key = item.map() ? item.children().get(0) : bare(FieldItem.KEY, item.position());
        FieldItem value = item.map() ? item.children().get(1) : bare(FieldItem.VALUE, item.position());
        select(child(node, key, map.key()), key);
        select(child(node, value, map.value()), value);
    }

    private void selectOfComplex(Node node, FieldType.Complex type, FieldItem item) {
        if (node.occurrences() > limits.recursion()) {
            return;
        }
        if (item.children().isEmpty()) {
            addLevel(node, type, bare(Levels.BASIC, item.position()));
        }
        item.children().forEach(child -> add(node, type, child));
    }

    private void add(Node node, FieldType.Complex type, FieldItem item) {
        String name = item.name();
        boolean isLevel = Levels.STANDARD.contains(name) || type.levels().containsKey(name);
        if (isLevel && item.children().isEmpty()) {
            addLevel(node, type, item);
        } else if (type.fieldNames().contains(name)) {
            addField(node, type, item);
        } else if (isLevel) {
            throw new FieldsException(name + " is a level, and takes no list. Remove the brackets.", item.position());
        } else {
            List<String> known = new ArrayList<>(type.fieldNames());
            known.addAll(Levels.STANDARD);
            known.addAll(type.levels().keySet());
            throw new FieldsException(
                    type.name() + " has no field " + name + "." + Spelling.didYouMean(name, known), item.position());
        }
    }

    private void addField(Node node, FieldType.Complex type, FieldItem item) {
        select(child(node, item, type.typeOf(item.name())), item);
    }

    private void addLevel(Node node, FieldType.Complex type, FieldItem level) {
        // Once is enough: this ends levels that name each other, and makes repeats free.
        if (!node.levels.add(level.name())) {
            return;
        }
        String mapped = type.levels().get(level.name());
        if (mapped == null) {
            Set<String> names = level.name().equals(Levels.FULL) ? type.fieldNames() : type.declaredFieldNames();
            names.forEach(name -> addField(node, type, bare(name, level.position())));
            return;
        }
        try {
            FieldsParser.parse(mapped).forEach(item -> add(node, type, item));
        } catch (FieldsException e) {
            // The position is one in the mapping, which the caller never wrote.
            String where = size > limits.size() ? "" : "In level " + level.name() + " of " + type.name() + ": ";
            throw new FieldsException(where + e.problem(), level.position());
        }
    }

    private Node child(Node parent, FieldItem item, FieldType type) {
        Node child = parent.children.get(item.name());
        if (child == null) {
            if (++size > limits.size() || parent.depth >= MAX_DEPTH) {
                throw new FieldsException(
                        "The value expands to more than " + limits.size() + " fields or " + MAX_DEPTH
                                + " levels of nesting. Ask for less.",
                        item.position());
            }
            child = new Node(type, parent);
            parent.children.put(item.name(), child);
        }
        return child;
    }

    private static FieldItem bare(String name, int position) {
        return new FieldItem(name, position, List.of(), false);
    }

    private static final class Node {
        final FieldType type;
        final @Nullable Node parent;
        final int depth;
        final Map<String, Node> children = new LinkedHashMap<>();
        final Set<String> levels = new HashSet<>();

        Node(FieldType type, @Nullable Node parent) {
            this.type = type;
            this.parent = parent;
            this.depth = parent == null ? 0 : parent.depth + 1;
        }

        int occurrences() {
            int count = 0;
            for (Node node = this; node != null; node = node.parent) {
                if (node.type.equals(type)) {
                    count++;
                }
            }
            return count;
        }

        FieldSet toFieldSet() {
            Map<String, FieldSet> fields = new LinkedHashMap<>();
            children.forEach((name, child) -> fields.put(name, child.toFieldSet()));
            return new FieldSet(type, fields);
        }
    }
}

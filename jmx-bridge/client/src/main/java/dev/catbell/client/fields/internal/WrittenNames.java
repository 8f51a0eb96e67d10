package dev.catbell.client.fields.internal;

import dev.catbell.common.fields.FieldItem;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Checks every name that a value spells out. What its levels stand for plays no part, so no guess can fail it. */
final class WrittenNames {
    private final SchemaIndex index;
    private final Consumer<String> warnings;

    WrittenNames(SchemaIndex index, Consumer<String> warnings) {
        this.index = index;
        this.warnings = warnings;
    }

    /** Checks an item's list against the item's type, and throws {@link FieldsException} at the first mistake. */
    void check(FieldItem item, FieldType type) {
        List<FieldItem> list = item.children();
        if (list.isEmpty()) {
            return;
        }
        if (type instanceof FieldType.Complex complex && complex.fieldNames().isEmpty()) {
            warnings.accept("The document does not list the fields of " + item.name()
                    + ", so the names in its brackets were not checked.");
        } else if (type instanceof FieldType.MapOf map) {
            if (!item.map()) {
                throw new FieldsException(
                        item.name() + " is a map. Write " + item.name() + "((key fields)(value fields)).",
                        list.get(0).position());
            }
            check(list.get(0), map.key());
            check(list.get(1), map.value());
        } else if (item.map()) {
            throw new FieldsException(item.name() + " is not a map. Give it one list.", item.position());
        } else if (type instanceof FieldType.Complex complex) {
            list.forEach(child -> checkName(child, complex));
        } else {
            throw new FieldsException(
                    item.name() + " is of the simple type " + type.name() + ". Remove its list.",
                    list.get(0).position());
        }
    }

    private void checkName(FieldItem item, FieldType.Complex owner) {
        String name = item.name();
        TypeLevels levels = index.levelsOf(owner);
        FieldType type = index.fieldsOf(owner).get(name);
        if (type != null) {
            check(item, type);
        } else if (levels.isLevel(name)) {
            if (!item.children().isEmpty()) {
                throw new FieldsException(
                        name + " is a level, and takes no list. Remove the brackets.", item.position());
            }
        } else {
            List<String> known = new ArrayList<>(owner.fieldNames());
            known.addAll(levels.names());
            String suggestion = Spelling.didYouMean(name, known);
            if (!item.children().isEmpty() || !levels.mayBeLevel(name)) {
                throw new FieldsException(owner.name() + " has no field " + name + "." + suggestion, item.position());
            }
            warnings.accept(name + " is neither a field nor a known level of " + owner.name()
                    + ". The server accepts it only if your project maps a level of that name." + suggestion);
        }
    }
}

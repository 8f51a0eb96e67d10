package dev.catbell.gui.fields;

import dev.catbell.client.fields.internal.FieldTree;
import dev.catbell.client.fields.internal.LevelCatalog;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.fields.OptionRules;
import dev.catbell.gui.work.BackgroundTasks;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;

/** A {@code fields} value being typed, what it is checked against, and what it turns out to mean. */
final class FieldsModel {
    final StringProperty value = new SimpleStringProperty("");
    final ObjectProperty<Optional<FieldType>> schema = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<LoadedLevels> levels =
            new SimpleObjectProperty<>(new LoadedLevels(LevelCatalog.STANDARD, List.of()));
    final ObjectProperty<OptionRules> rules = new SimpleObjectProperty<>(OptionRules.PRODUCT);
    final ObjectProperty<Verdict> verdict = new SimpleObjectProperty<>(Verdict.NOTHING);

    private final BackgroundTasks background;
    private int newest;

    /** Either an explanation or a mistake; neither while nothing is typed. */
    record Verdict(Optional<FieldTree> explanation, String mistake) {
        static final Verdict NOTHING = new Verdict(Optional.empty(), "");
    }

    /** Level mappings, and what went wrong in reading them. */
    record LoadedLevels(LevelCatalog catalog, List<String> warnings) {}

    FieldsModel(BackgroundTasks background) {
        this.background = background;
        Stream.<ObservableValue<?>>of(value, schema, levels, rules)
                .forEach(input -> input.subscribe((before, now) -> explain()));
    }

    private void explain() {
        int number = ++newest;
        String typed = value.get();
        Optional<FieldType> type = schema.get();
        OptionRules known = rules.get();
        LevelCatalog catalog = levels.get().catalog();
        background.call(() -> judge(typed, type, catalog, known), judged -> {
            if (number == newest) {
                verdict.set(judged);
            }
        });
    }

    private static Verdict judge(String typed, Optional<FieldType> type, LevelCatalog catalog, OptionRules rules) {
        try {
            return typed.isBlank()
                    ? Verdict.NOTHING
                    : new Verdict(Optional.of(FieldTree.of(typed, type.orElse(null), catalog, rules)), "");
        } catch (FieldsException e) {
            return new Verdict(Optional.empty(), e.pointInto(typed) + "\n" + e.getMessage());
        }
    }
}

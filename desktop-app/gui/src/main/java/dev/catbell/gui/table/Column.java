package dev.catbell.gui.table;

import dev.catbell.client.nodes.NaturalOrder;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * How one column of a {@link DataTable} shows, sorts and exports its rows.
 *
 * @param <R> the rows
 */
public final class Column<R> {
    final String title;
    final double width;
    final Function<R, String> text;
    final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    Comparator<R> order;
    Function<R, Tone> tone = row -> Tone.PLAIN;
    Predicate<R> pill = row -> false;
    Function<R, String> tip = row -> "";
    Function<R, String> shown;
    String unremarkable = "";
    Function<R, Optional<TreeMark>> treeMark = row -> Optional.empty();

    /** What the column's functions depend on. A table makes its columns anew when this or a title changes. */
    Object inputs = "";

    /** How a column looks. */
    public enum Trait {
        /** Identifiers, in a fixed-width font. */
        MONO,
        /** Takes a share of the free width, and is the first to be cut where there is none. */
        GROWS,
        /** Aligned to the right; see {@link Column#counting}. */
        RIGHT,
        /** Cut at the front where it does not fit, because its end tells more. */
        CUT_FRONT,
        /** A single sign, without margins. */
        MARK,
        /** Exported always, and shown on request. */
        HIDDEN
    }

    /** A column of texts. Its content decides its width; {@code width} is what it gets where there is room. */
    public Column(String title, double width, Function<R, String> text, Trait... traits) {
        this.title = title;
        this.width = width;
        this.text = text;
        this.shown = text;
        this.order = Comparator.comparing(text, NaturalOrder.NAMES);
        this.traits.addAll(List.of(traits));
    }

    /** Sorts by a number in place of the text. */
    public Column<R> sortedBy(ToDoubleFunction<R> number) {
        order = Comparator.comparingDouble(number);
        return this;
    }

    /** Shows numbers: aligned to the right, and sorted by their size. */
    public Column<R> counting(ToDoubleFunction<R> number) {
        traits.add(Trait.RIGHT);
        return sortedBy(number);
    }

    /** Sorts by another text than the one shown. */
    public Column<R> sortedAs(Function<R, String> key) {
        order = Comparator.comparing(key, NaturalOrder.NAMES);
        return this;
    }

    /** Shows a shorter text than the one that is copied, exported and given in the tooltip. */
    public Column<R> shownAs(Function<R, String> brief) {
        shown = brief;
        return this;
    }

    /** Names the value that a {@link NodeTableView} leaves out where some nodes have another. */
    public Column<R> usually(String value) {
        unremarkable = value;
        return this;
    }

    /** Indents the rows that have a mark, and gives those with children a button that folds them. */
    public Column<R> asTree(Function<R, Optional<TreeMark>> mark) {
        treeMark = mark;
        return this;
    }

    /** Colours each cell. */
    public Column<R> toned(Function<R, Tone> ofRow) {
        tone = ofRow;
        return this;
    }

    /** Shows every cell faintly. */
    public Column<R> muted() {
        return toned(row -> Tone.MUTED);
    }

    /** Sets some cells on a tinted ground. */
    public Column<R> pillWhere(Predicate<R> test) {
        pill = test;
        return this;
    }

    /** Says more in a tooltip. */
    public Column<R> explained(Function<R, String> ofRow) {
        tip = ofRow;
        return this;
    }

    /** This column under another title, for a part of other rows that may be absent. */
    <W> Column<W> within(String newTitle, Function<W, Optional<R>> part) {
        Column<W> column =
                new Column<>(newTitle, width, row -> part.apply(row).map(text).orElse(Formats.NONE));
        column.traits.addAll(traits);
        column.order = Comparator.comparing(row -> part.apply(row).orElse(null), Comparator.nullsFirst(order));
        column.tone = row -> part.apply(row).map(tone).orElse(Tone.MUTED);
        column.pill = row -> part.apply(row).filter(pill).isPresent();
        column.tip = row -> part.apply(row).map(tip).orElse("Not on " + newTitle);
        return column;
    }
}

package dev.catbell.gui.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;

/**
 * How wide the content of a table's columns has been. A width only grows, so that a live table stands still. Fonts and
 * margins are those of the stylesheet.
 */
final class ContentWidths<R> {

    private static final int SAMPLE = 50;
    private static final int LONGEST_MEASURED = 250;
    private static final double MARGINS = 17;
    private static final double FIRST_MARGIN = 10;
    private static final double PILL_MARGINS = 14;
    private static final double SORT_ARROW = 10;
    private static final double SQUEEZED = 130;
    private static final double WIDEST_UNCUT_TEXT = 240;

    private final double scale;
    private final Ruler plain;
    private final Ruler mono;
    private final Ruler bold;
    private final Map<Column<R>, Double> widest = new HashMap<>();

    /** {@code scale} is 1 at the usual text size. */
    ContentWidths(double scale) {
        this.scale = scale;
        plain = new Ruler(Font.font(Math.rint(13 * scale)));
        mono = new Ruler(Font.font("Monospaced", Math.rint(12 * scale)));
        bold = new Ruler(Font.font(null, FontWeight.BOLD, 11.5 * scale));
    }

    /** Measures the first rows and some from all over. Tells whether a column has grown. */
    boolean measure(Column<R> column, List<R> rows) {
        boolean grown = false;
        int stride = Math.max(1, rows.size() / SAMPLE);
        for (int index = 0; index < rows.size(); index += index < SAMPLE ? 1 : stride) {
            grown |= measure(column, rows.get(index));
        }
        return grown;
    }

    /** Measures one cell. Tells whether its column has grown. */
    boolean measure(Column<R> column, R row) {
        String text = column.shown.apply(row);
        double width = column.pill.test(row)
                ? bold.widthOf(text) + PILL_MARGINS
                : (column.traits.contains(Column.Trait.MONO) ? mono : plain).widthOf(text)
                        + column.treeMark.apply(row).map(ColumnCell::widthOf).orElse(0.0);
        boolean grown = width > widest.getOrDefault(column, 0.0);
        if (grown) {
            widest.put(column, width);
        }
        return grown;
    }

    /** Drops what was measured, for other columns. */
    void forget() {
        widest.clear();
    }

    /** A number is never cut, a short text hardly ever, and a growing column gives way first. */
    ColumnWidths.Wish wishOf(Column<R> column, boolean first) {
        double usual = scale * column.width;
        if (column.traits.contains(Column.Trait.MARK)) {
            return ColumnWidths.Wish.exactly(usual);
        }
        double margins = MARGINS + (first ? FIRST_MARGIN : 0);
        double title = Math.ceil(bold.widthOf(column.title) + margins);
        double whole = Math.max(title, Math.ceil(widest.getOrDefault(column, 0.0) + margins));
        double roomy = Math.max(Math.max(whole, usual), title + SORT_ARROW);
        boolean grows = column.traits.contains(Column.Trait.GROWS);
        if (column.traits.contains(Column.Trait.RIGHT)) {
            return new ColumnWidths.Wish(whole, whole, whole, roomy, grows);
        }
        double least = Math.max(title, Math.min(whole, grows ? usual : Math.max(usual, scale * WIDEST_UNCUT_TEXT)));
        double squeezed = Math.max(title, Math.min(least, Math.max(scale * SQUEEZED, grows ? usual * 2 / 3 : usual)));
        return new ColumnWidths.Wish(squeezed, least, whole, roomy, grows);
    }

    /** Adds up the widths of single characters, since laying out each text would hold up the JavaFX thread. */
    private static final class Ruler {

        private final Text probe = new Text();
        private final double[] latin = new double[256];
        private final Map<Character, Double> others = new HashMap<>();

        Ruler(Font font) {
            probe.setFont(font);
        }

        double widthOf(String text) {
            double width = 0;
            for (int index = 0; index < Math.min(text.length(), LONGEST_MEASURED); index++) {
                char next = text.charAt(index);
                if (next < latin.length && latin[next] == 0) {
                    latin[next] = layOut(next);
                }
                width += next < latin.length ? latin[next] : others.computeIfAbsent(next, this::layOut);
            }
            return width;
        }

        private double layOut(char character) {
            probe.setText(String.valueOf(character));
            return probe.getLayoutBounds().getWidth();
        }
    }
}

package dev.catbell.gui.table;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Shares a table's width out among its columns. */
final class ColumnWidths {

    private ColumnWidths() {}

    /**
     * What one column asks for, from the most urgent to the least.
     *
     * @param squeezed what it makes do with, if that spares the table a scroll bar
     * @param least what it gets in any other case
     * @param whole what shows all of its content
     * @param roomy what looks best
     * @param grows whether it takes a share of what is then left
     */
    record Wish(double squeezed, double least, double whole, double roomy, boolean grows) {

        static Wish exactly(double width) {
            return new Wish(width, width, width, width, false);
        }
    }

    /** The columns' widths, which exceed the room only where even the squeezed ones would. */
    static double[] share(List<Wish> wishes, double room) {
        double[] widths = each(wishes, Wish::squeezed);
        if (DoubleStream.of(widths).sum() > room) {
            return each(wishes, Wish::least);
        }
        widen(widths, each(wishes, Wish::whole), room);
        widen(widths, each(wishes, Wish::roomy), room);
        widen(widths, each(wishes, wish -> wish.grows() ? room : 0), room);
        return widths;
    }

    /** Gives each the same, so that a column which lacks little is served before one which can never have enough. */
    private static void widen(double[] widths, double[] goals, double room) {
        for (int round = 0; round < widths.length; round++) {
            int[] lacking = IntStream.range(0, widths.length)
                    .filter(index -> widths[index] < goals[index])
                    .toArray();
            double free = room - DoubleStream.of(widths).sum();
            for (int index : lacking) {
                widths[index] = Math.min(goals[index], widths[index] + Math.max(0, free) / lacking.length);
            }
        }
    }

    private static double[] each(List<Wish> wishes, ToDoubleFunction<Wish> width) {
        return wishes.stream().mapToDouble(width).toArray();
    }
}

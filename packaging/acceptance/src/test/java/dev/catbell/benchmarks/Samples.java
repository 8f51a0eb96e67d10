package dev.catbell.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Measurements of one thing. */
final class Samples {
    private final List<Double> values = new ArrayList<>();

    interface Work {
        void run() throws Exception;
    }

    void add(double value) {
        values.add(value);
    }

    /** Adds how many milliseconds the work takes. */
    void time(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        add((System.nanoTime() - start) / 1e6);
    }

    double first() {
        return values.get(0);
    }

    double median() {
        return quantile(0.5);
    }

    /** The median, with the first and third quartile. */
    String describe(String unit) {
        return String.format(Locale.ROOT, "%,.0f %s (%,.0f-%,.0f)", median(), unit, quantile(0.25), quantile(0.75));
    }

    /** A table row with the ratio of the medians. */
    void printAgainst(String what, String referenceName, Samples reference, String unit, String goal) {
        String ratio = String.format(Locale.ROOT, "%.3f", median() / reference.median());
        printRow(what, describe(unit), referenceName + ": " + reference.describe(unit), ratio, goal);
    }

    /** A table row with the median of each value's ratio to the one measured beside it, in which a drift cancels out. */
    void printPairedWith(String what, String referenceName, Samples reference, String unit, String goal) {
        Samples ratios = ratiosTo(reference, 0, values.size());
        String ratio = String.format(
                Locale.ROOT, "%.3f (%.2f-%.2f)", ratios.median(), ratios.quantile(0.25), ratios.quantile(0.75));
        printRow(what, describe(unit), referenceName + ": " + reference.describe(unit), ratio, goal);
    }

    /**
     * The median of the paired ratios within each batch of values, and the mean of those with its standard error. The
     * values of one batch share their JVMs, so only the batches tell how far a repeated run may differ.
     */
    String ratiosByBatch(Samples reference, int batchSize) {
        double[] ratios = IntStream.iterate(0, from -> from < values.size(), from -> from + batchSize)
                .mapToDouble(from -> ratiosTo(reference, from, from + batchSize).median())
                .toArray();
        double mean = DoubleStream.of(ratios).average().orElseThrow();
        double variance =
                DoubleStream.of(ratios).map(ratio -> Math.pow(ratio - mean, 2)).sum() / (ratios.length - 1);
        return DoubleStream.of(ratios)
                        .mapToObj(ratio -> String.format(Locale.ROOT, "%.3f", ratio))
                        .collect(Collectors.joining(", "))
                + String.format(
                        Locale.ROOT, "; mean %.3f, standard error %.3f", mean, Math.sqrt(variance / ratios.length));
    }

    private Samples ratiosTo(Samples reference, int from, int to) {
        Samples ratios = new Samples();
        for (int index = from; index < to; index++) {
            ratios.add(values.get(index) / reference.values.get(index));
        }
        return ratios;
    }

    private static void printRow(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    private double quantile(double share) {
        List<Double> sorted = values.stream().sorted().toList();
        double place = share * (sorted.size() - 1);
        double below = sorted.get((int) Math.floor(place));
        return below + (sorted.get((int) Math.ceil(place)) - below) * (place - Math.floor(place));
    }
}

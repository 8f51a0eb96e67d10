package dev.catbell.benchmarks.fields;

import dev.catbell.shop.RunningShop;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.Locale;

/**
 * Prints, as a Markdown table, what deriving options from {@code fields} saves on the demo shop. H2 counts the
 * statements of one request with empty caches. Times are medians over HTTP with warm caches, the two ways taking turns.
 */
public final class FieldsBenchmark {
    private static final String PRODUCT_FIELDS = "code,name,price(formattedValue),images(DEFAULT),baseProduct";

    private final RunningShop shop;

    private FieldsBenchmark(RunningShop shop) {
        this.shop = shop;
    }

    public static void main(String[] args) throws Exception {
        try (RunningShop shop = new RunningShop()) {
            FieldsBenchmark benchmark = new FieldsBenchmark(shop);
            System.out.println(
                    "| Request | Statements, all options | Statements, derived | Ratio | ms, all options | ms, derived | Ratio |");
            System.out.println("|---|--:|--:|--:|--:|--:|--:|");
            benchmark.measure("Product, `" + PRODUCT_FIELDS + "`", "/products/1001?fields=" + PRODUCT_FIELDS, 3000);
            benchmark.measure(
                    "Search for 12 products, the same fields",
                    "/products/search?fields=products(" + PRODUCT_FIELDS + ")",
                    1000);
            benchmark.measure("Base store with 2,000 points of service, `DEFAULT`", "/basestores/electronics", 100);
        }
    }

    private void measure(String title, String path, int rounds) {
        if (!get(path, false).equals(get(path, true))) {
            throw new IllegalStateException("The two ways give different replies for " + path);
        }
        long allStatements = statements(path, false);
        long derivedStatements = statements(path, true);
        double[] all = new double[rounds];
        double[] derived = new double[rounds];
        // The first pass warms the JVM, and the second overwrites it.
        for (int round = 0; round < 2 * rounds; round++) {
            all[round % rounds] = millis(path, false);
            derived[round % rounds] = millis(path, true);
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %.3f | %.2f | %.2f | %.2f |%n",
                title,
                allStatements,
                derivedStatements,
                (double) derivedStatements / allStatements,
                median(all),
                median(derived),
                median(derived) / median(all));
    }

    private long statements(String path, boolean derive) {
        shop.clearCaches();
        return shop.countQueries("", () -> get(path, derive));
    }

    private double millis(String path, boolean derive) {
        long start = System.nanoTime();
        get(path, derive);
        return (System.nanoTime() - start) / 1e6;
    }

    private String get(String path, boolean derive) {
        shop.overrides().put("shop.fields.derivation", String.valueOf(derive));
        HttpResponse<String> reply = shop.get(path);
        if (reply.statusCode() != 200) {
            throw new IllegalStateException(path + " answered " + reply.body());
        }
        return reply.body();
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}

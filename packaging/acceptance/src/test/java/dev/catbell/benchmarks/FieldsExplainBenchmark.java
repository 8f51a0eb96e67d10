package dev.catbell.benchmarks;

import dev.catbell.acceptance.SpartacusFields;
import dev.catbell.testkit.OccDocument;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** {@code fields explain} as a new process, against 300 schemas with cycles, beside the same command with no document. */
final class FieldsExplainBenchmark {
    private static final int ROUNDS = 3;

    private FieldsExplainBenchmark() {}

    static void run(Bench bench) throws Exception {
        Path spec = OccDocument.writeTo(bench.home().resolve("occ.json"));
        List<SpartacusFields.Value> values = new ArrayList<>(SpartacusFields.read());
        if (values.isEmpty()) {
            System.err.println(SpartacusFields.FILE + " is absent, so only plain levels are measured.");
        }
        List.of("Product", "Order", "User", "Cart")
                .forEach(type -> values.add(new SpartacusFields.Value("FULL", type)));
        List<Samples> byValue = values.stream().map(value -> new Samples()).toList();
        Samples reference = new Samples();
        for (int round = 0; round < ROUNDS; round++) {
            for (int index = 0; index < values.size(); index++) {
                SpartacusFields.Value value = values.get(index);
                byValue.get(index)
                        .time(() -> succeed(bench.catbell(
                                "fields",
                                "explain",
                                value.fields(),
                                "--type",
                                value.type(),
                                "--spec",
                                spec.toString())));
                reference.time(() -> succeed(bench.catbell("fields", "explain", value.fields())));
            }
        }
        byValue.stream()
                .max(Comparator.comparingDouble(Samples::median))
                .orElseThrow()
                .printAgainst(
                        "`fields explain --spec`, the slowest of " + values.size() + " values against 300 schemas",
                        "the grammar alone",
                        reference,
                        "ms",
                        "under 1 s");
    }

    private static void succeed(ProcessBuilder command) throws Exception {
        command.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        if (command.start().waitFor() != 0) {
            throw new IllegalStateException("It failed: " + command.command());
        }
    }
}

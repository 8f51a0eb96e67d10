package dev.catbell.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.client.table.NodeTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Listing and filtering a generated OpenAPI document of 3,400 operations, beside one of 340, the size of OCC's. */
final class SpecBenchmark {
    private static final int ROUNDS = 7;
    private static final String TYPED = "get things tag7";

    private SpecBenchmark() {}

    static void run(Bench bench) throws Exception {
        Path small = document(bench.home().resolve("small.json"), 340);
        Path large = document(bench.home().resolve("large.json"), 3400);
        Path deep = Files.writeString(bench.home().resolve("deep.json"), "[".repeat(1_000_000));
        Path huge = Files.write(bench.home().resolve("huge.json"), new byte[500 << 20]);
        Map<Path, Samples> times = new HashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (Path file : List.of(small, large, deep, huge)) {
                ProcessBuilder list = bench.catbell("endpoints", "list", "--spec", file.toString())
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD);
                times.computeIfAbsent(file, key -> new Samples()).time(() -> {
                    if ((list.start().waitFor() == 0) != (file.equals(small) || file.equals(large))) {
                        throw new IllegalStateException("The wrong exit status for " + file);
                    }
                });
            }
        }
        Samples reference = times.get(small);
        times.get(large)
                .printAgainst(
                        "`endpoints list --spec`, 3,400 operations in " + (Files.size(large) >> 20) + " MB",
                        "340 operations",
                        reference,
                        "ms",
                        "");
        times.get(deep).printAgainst("Refusing a million nested brackets", "340 operations", reference, "ms", "");
        times.get(huge).printAgainst("Refusing 500 MB", "340 operations", reference, "ms", "");

        NodeTable<Endpoint> table =
                Endpoints.of("file", OpenApi.read(large, warning -> {})).table();
        Samples keys = new Samples();
        for (int length = 1; length <= TYPED.length(); length++) {
            String typed = TYPED.substring(0, length);
            keys.time(() -> Objects.checkIndex(0, table.filter(typed).rows().size()));
        }
        System.out.printf(
                Locale.ROOT, "| Filtering those 3,400, for each key typed | %.1f ms | | | no pause |%n", keys.median());
        FieldsExplainBenchmark.run(bench);
    }

    /** About 7 KB an operation, as a real one has. */
    private static Path document(Path file, int operations) throws IOException {
        ObjectMapper json = new ObjectMapper();
        ObjectNode root = json.createObjectNode().put("openapi", "3.0.1");
        ObjectNode paths = root.putObject("paths");
        for (int number = 0; number < operations; number++) {
            ObjectNode operation = paths.putObject("/{baseSiteId}/things/" + number)
                    .putObject("get")
                    .put("operationId", "getThing" + number)
                    .put("summary", "Gets thing " + number);
            operation.putArray("tags").add("Tag" + number % 80);
            ArrayNode parameters = operation.putArray("parameters");
            IntStream.range(0, 20)
                    .forEach(place -> parameters
                            .addObject()
                            .put("name", "p" + place)
                            .put("in", "query")
                            .put("description", "Some words. ".repeat(23))
                            .putObject("schema")
                            .put("type", "string"));
        }
        json.writeValue(file.toFile(), root);
        return file;
    }
}

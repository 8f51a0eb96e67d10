package dev.catbell.gui.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.internal.requests.CurlCommand;
import dev.catbell.client.internal.requests.DocumentedParameters;
import dev.catbell.client.internal.requests.PathTemplate;
import dev.catbell.client.internal.requests.RequestParameter;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the detail pane says about an operation, on nodes or in a file. */
final class OperationFacts {
    private OperationFacts() {}

    static String title(Endpoint endpoint) {
        return endpoint.method() + " " + endpoint.path();
    }

    /** Its name, the line that calls it, and its parameters. */
    static List<Fact> ofRequest(Endpoint endpoint, Optional<URI> base, DocumentedParameters document) {
        Optional<List<RequestParameter>> documented = document.find(endpoint);
        List<RequestParameter> parameters = documented.orElseGet(() -> PathTemplate.parameters(endpoint.path()));
        String about = Stream.of(endpoint.summary(), String.join(", ", endpoint.tags()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  ·  "));
        String listed = parameters.stream().map(OperationFacts::describe).collect(Collectors.joining("\n"));
        return List.of(
                Fact.code("Operation", endpoint.id()).noting(about),
                Fact.code("curl", CurlCommand.of(base, endpoint, parameters)),
                Fact.text(
                                "Parameters",
                                listed.isEmpty() && documented.isPresent()
                                        ? "None"
                                        : listed.isEmpty() ? "None in the path" : listed)
                        .noting(
                                documented.isPresent()
                                        ? ""
                                        : "There may be more: no OpenAPI document that was read has this operation."));
    }

    static Fact ofUsage(Usage usage) {
        if (usage.calls() == 0) {
            return Fact.text("Calls", "None was counted").in(Tone.MUTED);
        }
        return Fact.text(
                        "Calls",
                        Formats.number(usage.calls()) + ", with " + ChangeText.count(usage.errors(), "error")
                                + ". The last was " + Formats.roughly(System.currentTimeMillis() - usage.lastCall())
                                + " ago.")
                .noting("p50 " + Formats.millis(usage.p50Micros() / 1000.0) + " and p95 "
                        + Formats.millis(usage.p95Micros() / 1000.0) + " on the slowest node");
    }

    private static String describe(RequestParameter parameter) {
        String kind = Stream.of(parameter.place(), parameter.type(), parameter.required() ? "required" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return parameter.name() + "  (" + kind + ")  "
                + parameter.description().lines().findFirst().orElse("");
    }
}

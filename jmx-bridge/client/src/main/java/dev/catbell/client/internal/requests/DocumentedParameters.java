package dev.catbell.client.internal.requests;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.client.openapi.OpenApi;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters that an OpenAPI document gives for each operation. */
public final class DocumentedParameters {
    /** Knows no operation. */
    public static final DocumentedParameters NONE = new DocumentedParameters(Map.of());

    private static final int MOST_REFERENCE_HOPS = 20;

    private final Map<Route, List<RequestParameter>> byRoute;

    private record Route(String method, String shape) {}

    private DocumentedParameters(Map<Route, List<RequestParameter>> byRoute) {
        this.byRoute = byRoute;
    }

    /** Reads them all, so that the document need not be kept. */
    public static DocumentedParameters of(OpenApi document) {
        JsonNode root = treeOf(document);
        Map<Route, List<RequestParameter>> byRoute = new HashMap<>();
        root.path("paths").forEachEntry((path, reference) -> {
            JsonNode item = resolve(root, reference);
            item.forEachEntry((method, operation) -> byRoute.put(
                    new Route(method.toUpperCase(Locale.ROOT), PathTemplate.shape(path.strip())),
                    parameters(root, item, operation)));
        });
        return new DocumentedParameters(byRoute);
    }

    /** An operation's parameters; empty if it is not documented. The document's paths may lack the webapp's prefix. */
    public Optional<List<RequestParameter>> find(Endpoint endpoint) {
        String shape = PathTemplate.shape(endpoint.path());
        for (int cut = 0; cut >= 0; cut = shape.indexOf('/', cut + 1)) {
            // A prefix has no variables, so what follows one belongs to another operation.
            if (shape.substring(0, cut).contains("{")) {
                break;
            }
            List<RequestParameter> found = byRoute.get(new Route(endpoint.method(), shape.substring(cut)));
            if (found != null) {
                return Optional.of(found);
            }
        }
        return Optional.empty();
    }

    private static List<RequestParameter> parameters(JsonNode root, JsonNode item, JsonNode operation) {
        Map<List<String>, RequestParameter> parameters = new LinkedHashMap<>();
        Stream.of(item, operation)
                .flatMap(owner -> owner.path("parameters").valueStream())
                .map(reference -> parameter(root, resolve(root, reference)))
                .filter(parameter -> !parameter.name().isEmpty())
                .forEach(parameter -> parameters.put(List.of(parameter.place(), parameter.name()), parameter));
        JsonNode body = resolve(root, operation.path("requestBody"));
        Stream<RequestParameter> content = body
                .path("content")
                .propertyStream()
                .map(Map.Entry::getKey)
                .min(Comparator.comparing(type -> !type.contains("json")))
                .map(type -> new RequestParameter(
                        "body",
                        "body",
                        type,
                        body.path("required").asBoolean(),
                        body.path("description").asText("")))
                .stream();
        return Stream.concat(parameters.values().stream(), content).toList();
    }

    private static RequestParameter parameter(JsonNode root, JsonNode parameter) {
        String place = parameter.path("in").asText("");
        String type = resolve(root, parameter.path("schema"))
                .path("type")
                .asText(parameter.path("type").asText(""));
        return new RequestParameter(
                parameter.path("name").asText(""),
                place,
                place.equals("body") ? "application/json" : type,
                parameter.path("required").asBoolean(),
                parameter.path("description").asText(""));
    }

    private static JsonNode resolve(JsonNode root, JsonNode node) {
        JsonNode current = node;
        for (int hop = 0;
                hop < MOST_REFERENCE_HOPS && current.path("$ref").asText("").startsWith("#/");
                hop++) {
            current = root.at(current.path("$ref").asText().substring(1));
        }
        return current;
    }

    private static JsonNode treeOf(OpenApi document) {
        try {
            return new ObjectMapper().readTree(document.without(operation -> false));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A document's own JSON is always valid", e);
        }
    }
}

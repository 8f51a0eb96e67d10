package dev.catbell.client.endpoints;

import dev.catbell.client.config.PropertiesText;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.common.endpoints.RestrictionList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A node's restrictions as a filtered OpenAPI document, or as property lines. */
public final class EndpointExport {
    private EndpointExport() {}

    /** The lists of disabled operations, for {@code local.properties}. */
    public static String properties(NodeEndpoints node) {
        return node.restrictions().stream()
                .map(list -> PropertiesText.line(RestrictionList.disabledKey(list.prefix()), list.value()) + "\n")
                .collect(Collectors.joining());
    }

    /**
     * The document without what the node disables or hides. Operations are matched by method and path, because the
     * document's ids can differ from the interceptor's.
     */
    public static String document(NodeEndpoints node, OpenApi document) {
        String base = basePath(node, document);
        Map<String, Boolean> removed = new HashMap<>();
        // Where several handlers share a method and path, the operation stays while one of them does.
        node.operations()
                .forEach(endpoint -> removed.merge(
                        endpoint.method() + " " + shape(endpoint.path()),
                        endpoint.disabled() || endpoint.hidden(),
                        Boolean::logicalAnd));
        return document.without(operation -> {
            String path = " " + base + shape(operation.path());
            return removed.getOrDefault(operation.method() + path, removed.getOrDefault("ANY" + path, false));
        });
    }

    /** The prefix under which most of the document's paths are the node's. Its own server URL may be a proxy's. */
    private static String basePath(NodeEndpoints node, OpenApi document) {
        Set<String> documented = document.operations().stream()
                .map(operation -> shape(operation.path()))
                .collect(Collectors.toSet());
        Map<String, Integer> votes = new TreeMap<>();
        node.operations().stream()
                .map(endpoint -> shape(endpoint.path()))
                .distinct()
                .forEach(path -> {
                    for (int cut = 0; cut >= 0; cut = path.indexOf('/', cut + 1)) {
                        if (documented.contains(path.substring(cut))) {
                            votes.merge(path.substring(0, cut), 1, Integer::sum);
                        }
                    }
                });
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    /** A path without the names and patterns of its variables. */
    static String shape(String path) {
        return path.replaceAll("\\{(?:[^{}]|\\{[^{}]*})*}", "{}");
    }
}

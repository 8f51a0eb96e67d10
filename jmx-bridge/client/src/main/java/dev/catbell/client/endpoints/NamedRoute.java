package dev.catbell.client.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** An operation that the user has named by its method and path, such as {@code POST /shop/pay}. */
record NamedRoute(String method, String path) {
    private static final String ANY = "ANY";

    static boolean looksLikeOne(String text) {
        return text.strip().matches("[A-Za-z]+\\s+/.*");
    }

    static NamedRoute parse(String text) {
        String[] parts = text.strip().split("\\s+", 2);
        return new NamedRoute(parts[0].toUpperCase(Locale.ROOT), parts[1]);
    }

    /** The edits that switch this route and no other. The names of its path's variables need not be right. */
    List<Edit> edits(Endpoints endpoints, boolean disabled) {
        NodeTable<Endpoint> all = endpoints.table();
        NodeTable<Endpoint> spelt = all.where(row -> row.first().path().equals(path));
        NodeTable<Endpoint> onPath = !spelt.rows().isEmpty()
                ? spelt
                : all.where(row -> EndpointExport.shape(row.first().path()).equals(EndpointExport.shape(path)));
        List<NodeTable.Row<Endpoint>> exact =
                onPath.where(row -> row.first().method().equals(method)).rows();
        if (!exact.isEmpty()) {
            return endpoints.editsFor(exact, disabled);
        }
        // A mapping without a method, as a servlet's is, keeps its other methods.
        List<Edit> narrowed = onPath.where(row -> row.first().method().equals(ANY)).rows().stream()
                .flatMap(NodeTable.Row::present)
                .map(endpoint -> Edit.endpoint(endpoint.prefix(), method + " " + endpoint.path(), disabled))
                .distinct()
                .toList();
        if (narrowed.isEmpty()
                || !Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE")
                        .contains(method)) {
            List<String> known = all.rows().stream()
                    .map(row -> row.first().method() + " " + row.first().path())
                    .toList();
            throw new CatbellException(
                    "No operation is '" + method + " " + path + "'." + Spelling.didYouMean(method + " " + path, known)
                            + " Write the path as 'catbell endpoints list' shows it.");
        }
        return narrowed;
    }
}

package dev.catbell.client.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.common.text.Spelling;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The operations of several nodes, side by side, and the edits that switch them off and on. */
public final class Endpoints {
    private static final NodeTable.Layout<Endpoint> LAYOUT = new NodeTable.Layout<>(
            endpoint -> String.join("\0", endpoint.path(), endpoint.method(), endpoint.id()),
            Endpoint::disabled,
            endpoint -> Stream.concat(
                    Stream.of(endpoint.method(), endpoint.path(), endpoint.id(), endpoint.summary()),
                    endpoint.tags().stream()),
            endpoint -> true);

    private final Map<String, NodeEndpoints> byNode;
    private final NodeTable<Endpoint> table;

    /**
     * An entry of a list that matches no operation.
     *
     * @param nearest the id that was probably meant; empty if none is near
     */
    public record Stray(String prefix, String entry, String nearest, List<String> nodes) {
        /** What is wrong with it. */
        public String describe() {
            String why = nearest.isEmpty()
                    ? ""
                    : entry.strip().equals(nearest)
                            ? " The platform does not trim spaces: write " + nearest + "."
                            : " Did you mean " + nearest + "?";
            return "'" + entry + "' in " + RestrictionList.disabledKey(prefix) + " matches no operation on "
                    + String.join(", ", nodes) + "." + why;
        }
    }

    public Endpoints(Map<String, NodeEndpoints> byNode) {
        this.byNode = byNode;
        Map<String, List<Endpoint>> operations = new LinkedHashMap<>();
        byNode.forEach((node, endpoints) -> operations.put(node, endpoints.operations()));
        table = LAYOUT.join(operations);
    }

    /** A document's operations, as if one node of the given name had them. */
    public static Endpoints of(String name, OpenApi document) {
        List<Endpoint> operations = document.operations().stream()
                .map(found -> new Endpoint(
                        "",
                        found.method(),
                        found.path(),
                        found.id(),
                        found.summary(),
                        found.tags(),
                        RestrictionList.DEFAULT_PREFIX,
                        false,
                        false,
                        Usage.NONE))
                .toList();
        return new Endpoints(Map.of(name, new NodeEndpoints(operations, List.of(), 0)));
    }

    /** One row for each method on each path. */
    public NodeTable<Endpoint> table() {
        return table;
    }

    /** A row's calls on all nodes. Percentiles cannot be added, so they are those of the slowest node. */
    public static Usage usage(NodeTable.Row<Endpoint> row) {
        return row.present()
                .map(Endpoint::usage)
                .reduce(
                        Usage.NONE,
                        (one, other) -> new Usage(
                                one.calls() + other.calls(),
                                one.errors() + other.errors(),
                                Math.max(one.p50Micros(), other.p50Micros()),
                                Math.max(one.p95Micros(), other.p95Micros()),
                                Math.max(one.lastCall(), other.lastCall())));
    }

    /** From when on every node has counted; empty if one does not count. Nothing is known of earlier calls. */
    public Optional<Instant> countedSince() {
        List<Long> starts =
                byNode.values().stream().map(NodeEndpoints::countingSince).toList();
        return starts.contains(0L)
                ? Optional.empty()
                : starts.stream().max(Long::compare).map(Instant::ofEpochMilli);
    }

    /**
     * The operations that are still enabled somewhere and that no node has seen called since the given time. One id can
     * stand for several paths, and counts as unused only if all are. See {@link #countedSince} for how far that holds.
     */
    public NodeTable<Endpoint> unusedSince(Instant since) {
        if (countedSince().isEmpty()) {
            return table.where(row -> false);
        }
        Set<String> used = table.rows().stream()
                .filter(row -> usage(row).lastCall() > 0 && usage(row).lastCall() >= since.toEpochMilli())
                .map(row -> row.first().id())
                .collect(Collectors.toSet());
        return table.where(
                row -> !used.contains(row.first().id()) && row.present().anyMatch(endpoint -> !endpoint.disabled()));
    }

    /** The entries of the nodes' lists that match nothing. */
    public List<Stray> strays() {
        Map<List<String>, Stray> strays = new LinkedHashMap<>();
        byNode.forEach((node, endpoints) -> endpoints.restrictions().forEach(list -> {
            Set<String> ids = endpoints.operations().stream()
                    .filter(endpoint -> endpoint.prefix().equals(list.prefix()))
                    .map(Endpoint::id)
                    .collect(Collectors.toSet());
            for (String entry : RestrictionList.items(list.value())) {
                // A node without this API says nothing about the list.
                if (!ids.isEmpty() && !ids.contains(entry)) {
                    strays.computeIfAbsent(
                                    List.of(list.prefix(), entry),
                                    key -> new Stray(
                                            list.prefix(),
                                            entry,
                                            nearest(entry, ids).orElse(""),
                                            new ArrayList<>()))
                            .nodes()
                            .add(node);
                }
            }
        }));
        return List.copyOf(strays.values());
    }

    /** A sentence for each stray entry, and for each list that has entries and that nothing enforces. */
    public List<String> warnings() {
        List<String> warnings =
                new ArrayList<>(strays().stream().map(Stray::describe).toList());
        byNode.forEach(
                (node, endpoints) -> endpoints.restrictions().stream()
                        .filter(list -> !list.enforced() && !list.value().isEmpty())
                        .forEach(
                                list -> warnings.add(
                                        "Nothing on " + node + " enforces " + RestrictionList.disabledKey(list.prefix())
                                                + ", so the operations that a file or a config change has put on it still answer. Disable them with Catbell, or add the EndpointRestrictionsInterceptor of catbell-occ.")));
        return warnings;
    }

    /** The edits for some rows, one for each id. */
    public static List<Edit> edits(Collection<NodeTable.Row<Endpoint>> rows, boolean disabled) {
        return rows.stream()
                .flatMap(NodeTable.Row::present)
                .map(endpoint -> Edit.endpoint(endpoint.prefix(), endpoint.id(), disabled))
                .distinct()
                .toList();
    }

    /** The edits for exactly these rows: by id where that concerns no other row, and otherwise by method and path. */
    public List<Edit> editsFor(Collection<NodeTable.Row<Endpoint>> rows, boolean disabled) {
        Set<String> chosen = rows.stream().map(NodeTable.Row::id).collect(Collectors.toSet());
        Set<List<String>> idsOfOthers = table.rows().stream()
                .filter(row -> !chosen.contains(row.id()))
                .flatMap(NodeTable.Row::present)
                .map(endpoint -> List.of(endpoint.prefix(), endpoint.id()))
                .collect(Collectors.toSet());
        return rows.stream()
                .flatMap(NodeTable.Row::present)
                .map(endpoint -> Edit.endpoint(
                        endpoint.prefix(),
                        idsOfOthers.contains(List.of(endpoint.prefix(), endpoint.id()))
                                ? endpoint.method() + " " + endpoint.path()
                                : endpoint.id(),
                        disabled))
                .distinct()
                .toList();
    }

    /**
     * The edits for operations named by id, by tag, or as {@code POST /shop/pay}. An id may be written {@code PREFIX/ID} to choose one list, and a
     * stray entry can be enabled to remove it.
     *
     * @throws CatbellException for an unknown id or tag, with the nearest
     */
    public List<Edit> edits(List<String> ids, List<String> tags, boolean disabled) {
        Set<Edit> edits = new LinkedHashSet<>();
        for (String id : ids) {
            if (NamedRoute.looksLikeOne(id)) {
                edits.addAll(NamedRoute.parse(id).edits(this, disabled));
                continue;
            }
            List<Edit> found = new ArrayList<>(edits(
                    rowsWhere(endpoint ->
                            endpoint.id().equals(id) || (endpoint.prefix() + "/" + endpoint.id()).equals(id)),
                    disabled));
            if (!disabled) {
                strays().stream()
                        .filter(stray -> stray.entry().equals(id))
                        .forEach(stray -> found.add(Edit.endpoint(stray.prefix(), id, false)));
            }
            if (found.isEmpty()) {
                String hint = nearest(id, all(endpoint -> Stream.of(endpoint.id())))
                        .map(near -> " Did you mean " + near + "?")
                        .orElse("");
                throw new CatbellException(
                        "No operation has the id '" + id + "'." + hint + " See 'catbell endpoints list'.");
            }
            edits.addAll(found);
        }
        for (String tag : tags) {
            List<Edit> found =
                    editsFor(rowsWhere(endpoint -> endpoint.tags().stream().anyMatch(tag::equalsIgnoreCase)), disabled);
            if (found.isEmpty()) {
                throw new CatbellException("No operation has the tag '" + tag + "'." + " The tags are: "
                        + String.join(", ", all(endpoint -> endpoint.tags().stream())) + ".");
            }
            edits.addAll(found);
        }
        return List.copyOf(edits);
    }

    private List<NodeTable.Row<Endpoint>> rowsWhere(Predicate<Endpoint> test) {
        return table.where(row -> row.present().anyMatch(test)).rows();
    }

    private Set<String> all(Function<Endpoint, Stream<String>> part) {
        return table.rows().stream()
                .map(NodeTable.Row::first)
                .flatMap(part)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** People copy ids from the OpenAPI document, which has {@code name} or {@code name_1} for {@code nameUsingGET}. */
    private static Optional<String> nearest(String written, Set<String> ids) {
        String bare = written.strip().replaceFirst("_\\d+$", "");
        return ids.stream()
                .filter(id -> id.equals(bare) || id.startsWith(bare + "Using"))
                .sorted()
                .findFirst()
                .or(() -> Spelling.nearest(written, ids));
    }
}

package dev.catbell.client.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.api.endpoints.ApiDocument;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** An OpenAPI 3 or Swagger 2 document. References within it are followed; those to other files or hosts never are. */
public final class OpenApi {
    private static final int MAX_MEGABYTES = 64;
    private static final int MAX_REFERENCE_HOPS = 20;
    static final Set<String> METHODS = Set.of("get", "put", "post", "delete", "options", "head", "patch", "trace");

    private final ObjectNode root;

    /**
     * One operation.
     *
     * @param method in upper case
     * @param path as the document has it, without its base path
     * @param id the document's id, which can differ from the interceptor's; empty if it has none
     */
    public record Operation(String method, String path, String id, String summary, List<String> tags) {}

    private OpenApi(ObjectNode root) {
        this.root = root;
    }

    /**
     * Reads a JSON or YAML file.
     *
     * @throws CatbellException if it is no such document, or past the limits of size and nesting
     */
    public static OpenApi read(Path file, Consumer<String> warnings) {
        TextFile saved = TextFile.read(file, MAX_MEGABYTES);
        saved.doubt(file).ifPresent(warnings);
        return parse(saved.text(), file.toString());
    }

    /** Like {@link #read}, from text; {@code origin} names it in errors. */
    public static OpenApi parse(String text, String origin) {
        if (new DocumentReader(origin).read(text) instanceof ObjectNode root
                && (root.has("openapi") || root.has("swagger"))) {
            return new OpenApi(root);
        }
        throw new CatbellException(
                origin
                        + " is not an OpenAPI document: it has neither 'openapi' nor 'swagger' at its top. Check that it is the right file.");
    }

    /**
     * The document that a node serves; for {@link Fleet#read}.
     *
     * @param webapp a context path, or empty for the first webapp that serves one
     */
    public static OpenApi fetch(Node node, String webapp) {
        DocumentsMXBean served = node.bean(DocumentsMXBean.class);
        List<ApiDocument> documents = Node.operationOrAttribute(served::refresh, served::getDocuments).stream()
                .filter(document -> webapp.isEmpty() || document.webapp().equals(webapp))
                .toList();
        return documents.stream()
                .filter(document -> !document.content().isEmpty())
                .findFirst()
                .map(document -> parse(document.content(), "The document of " + document.webapp()))
                .orElseThrow(() -> new CatbellException("The node serves no OpenAPI document that Catbell can read. "
                        + documents.stream()
                                .map(document -> document.webapp() + ": " + document.problem() + " ")
                                .collect(Collectors.joining())
                        + "Save it by hand, and name the file with --spec."));
    }

    /**
     * The document of the first targeted node that has one. It is large, so the nodes are asked one at a time.
     *
     * @throws CatbellException if none gives it
     */
    public static OpenApi fetchFromOne(Fleet fleet, Target target, String webapp) {
        Set<Node> tried = ConcurrentHashMap.newKeySet();
        Optional<String> problem = Optional.empty();
        while (true) {
            AtomicBoolean asked = new AtomicBoolean();
            Results<Optional<OpenApi>> results = fleet.read(
                    target,
                    node -> !tried.contains(node) && asked.compareAndSet(false, true) && tried.add(node)
                            ? Optional.of(fetch(node, webapp))
                            : Optional.empty());
            Optional<OpenApi> document =
                    results.values().values().stream().flatMap(Optional::stream).findFirst();
            if (document.isPresent()) {
                return document.get();
            }
            problem = problem.or(() -> results.troubles().stream()
                    .map(result -> result.node() + ": " + result.problem())
                    .findFirst());
            if (!asked.get() || results.values().isEmpty()) {
                throw new CatbellException(problem.orElseGet(() -> fleet.explainNoMatch(target)));
            }
        }
    }

    /** Every operation, in the document's order. */
    public List<Operation> operations() {
        List<Operation> operations = new ArrayList<>();
        root.path("paths")
                .forEachEntry((path, item) -> resolve(item).forEachEntry((method, operation) -> {
                    if (METHODS.contains(method.toLowerCase(Locale.ROOT)) && operation.isObject()) {
                        operations.add(new Operation(
                                method.toUpperCase(Locale.ROOT),
                                path.strip(),
                                operation.path("operationId").asText("").strip(),
                                operation.path("summary").asText("").strip(),
                                tagsOf(operation)));
                    }
                }));
        return operations;
    }

    /** The names of its schemas. */
    public List<String> schemaNames() {
        return schemas().propertyStream().map(Map.Entry::getKey).sorted().toList();
    }

    /**
     * A schema, to check a {@code fields} value against. The name matches in any letter case, with or without WsDTO.
     *
     * @throws CatbellException if there is none
     */
    public FieldType schema(String name) {
        String wanted = SchemaType.plainName(name);
        List<String> names = schemaNames();
        String found = names.contains(name)
                ? name
                : names.stream()
                        .filter(known -> SchemaType.plainName(known).equalsIgnoreCase(wanted))
                        .findFirst()
                        .orElseThrow(() -> new CatbellException(
                                "The document has no schema '" + name + "'." + Spelling.didYouMean(name, names)));
        return SchemaType.of(this, found, schemas().path(found));
    }

    /** The document as JSON without some operations, nor the paths and tags that only they used. */
    public String without(Predicate<Operation> removed) {
        return new DocumentFilter(this, root.deepCopy()).remove(removed).toPrettyString() + "\n";
    }

    /** What a local {@code $ref} leads to. Any other node, and any other reference, stands for itself. */
    JsonNode resolve(JsonNode node) {
        JsonNode current = node;
        for (int hop = 0;
                hop < MAX_REFERENCE_HOPS && current.path("$ref").asText("").startsWith("#/");
                hop++) {
            current = root.at(current.path("$ref")
                    .asText()
                    .substring(1)
                    .replace("%7B", "{")
                    .replace("%7D", "}")
                    .replace("%20", " "));
        }
        return current;
    }

    static List<String> tagsOf(JsonNode operation) {
        return operation
                .path("tags")
                .valueStream()
                .map(tag -> tag.asText().strip())
                .toList();
    }

    private JsonNode schemas() {
        return root.has("definitions")
                ? root.path("definitions")
                : root.path("components").path("schemas");
    }
}

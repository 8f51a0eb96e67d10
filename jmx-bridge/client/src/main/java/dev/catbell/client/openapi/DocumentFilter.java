package dev.catbell.client.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Takes operations out of a copy of a document. */
final class DocumentFilter {
    private final OpenApi original;
    private final ObjectNode copy;

    DocumentFilter(OpenApi original, ObjectNode copy) {
        this.original = original;
        this.copy = copy;
    }

    ObjectNode remove(Predicate<OpenApi.Operation> removed) {
        Map<Boolean, List<OpenApi.Operation>> parts =
                original.operations().stream().collect(Collectors.partitioningBy(removed));
        List<OpenApi.Operation> going = requireNonNull(parts.get(true));
        going.forEach(this::removeOperation);
        Set<String> emptied = going.stream()
                .flatMap(operation -> operation.tags().stream())
                .collect(Collectors.toCollection(HashSet::new));
        requireNonNull(parts.get(false)).forEach(operation -> operation.tags().forEach(emptied::remove));
        if (copy.get("tags") instanceof ArrayNode tags) {
            tags.removeIf(tag -> emptied.contains(tag.path("name").asText().strip()));
        }
        return copy;
    }

    private void removeOperation(OpenApi.Operation operation) {
        if (copy.get("paths") instanceof ObjectNode paths
                && original.resolve(paths.path(operation.path())).deepCopy() instanceof ObjectNode item) {
            item.properties().removeIf(entry -> entry.getKey().equalsIgnoreCase(operation.method()));
            if (item.propertyStream()
                    .anyMatch(entry -> OpenApi.METHODS.contains(entry.getKey().toLowerCase(Locale.ROOT)))) {
                paths.set(operation.path(), item);
            } else {
                paths.remove(operation.path());
            }
        }
    }
}

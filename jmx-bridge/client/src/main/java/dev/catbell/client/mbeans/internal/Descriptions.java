package dev.catbell.client.mbeans.internal;

import dev.catbell.api.mbeans.MBeanAttribute;
import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanOperation;
import dev.catbell.client.table.NodeTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Joins what several nodes say about one MBean. */
public final class Descriptions {
    private static final NodeTable.Layout<MBeanOperation> OPERATIONS = new NodeTable.Layout<>(
            operation -> Signatures.of(operation).toLowerCase(Locale.ROOT) + Signatures.of(operation),
            Signatures::of,
            operation -> Stream.of(Signatures.withNames(operation), operation.description()),
            operation -> true);

    private Descriptions() {}

    /** One row for each operation. */
    public static NodeTable<MBeanOperation> operations(Map<String, Optional<MBeanDescription>> byNode) {
        Map<String, List<MBeanOperation>> operations = new LinkedHashMap<>();
        byNode.forEach((node, description) -> operations.put(
                node, description.map(MBeanDescription::operations).orElse(List.of())));
        return OPERATIONS.join(operations);
    }

    /** An attribute as the first node that has it describes it. */
    public static Optional<MBeanAttribute> attribute(Map<String, Optional<MBeanDescription>> byNode, String name) {
        return byNode.values().stream()
                .flatMap(Optional::stream)
                .flatMap(description -> description.attributes().stream())
                .filter(attribute -> attribute.name().equals(name))
                .findFirst();
    }
}

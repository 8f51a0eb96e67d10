package dev.catbell.cli.mbeans;

import dev.catbell.api.mbeans.MBeanOperation;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.mbeans.internal.AttributeTable;
import dev.catbell.client.mbeans.internal.ListedMBean;
import dev.catbell.client.mbeans.internal.Signatures;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.mbeans.TypedText;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The listings of {@code catbell mbean}, as text and as JSON. */
final class MBeanOutput {
    private MBeanOutput() {}

    static TextTable names(List<ListedMBean> mbeans, List<String> nodes) {
        if (mbeans.stream().allMatch(mbean -> mbean.nodes().size() == nodes.size())) {
            TextTable table = new TextTable("MBEAN");
            mbeans.forEach(mbean -> table.add(mbean.name()));
            return table;
        }
        TextTable table = new TextTable("  MBEAN", "NODES");
        mbeans.forEach(mbean -> table.addNamingNodes(names -> List.of(
                (mbean.differs() ? "* " : "  ") + mbean.name(),
                mbean.nodes().size() == nodes.size() ? "" : names.among(mbean.nodes(), nodes))));
        return table;
    }

    static Stream<JsonObject> namesAsJson(List<ListedMBean> mbeans) {
        return mbeans.stream()
                .flatMap(mbean -> mbean.nodes().stream()
                        .map(node -> JsonObject.of("node", node)
                                .and("mbean", mbean.name())
                                .and("differs", mbean.differs())));
    }

    /** A group gets a line only where its parts do not tell all. */
    static TextTable values(NodeTable<MBeanValue> all, boolean withMBean) {
        Set<String> withParts = all.rows().stream()
                .flatMap(row -> AttributeTable.ancestorsOf(row.first()).stream())
                .collect(Collectors.toSet());
        NodeTable<MBeanValue> table = all.where(row -> !withParts.contains(row.id())
                || row.first().writable()
                || !row.present().allMatch(AttributeTable::isWholeGroup));
        Function<MBeanValue, String> attribute =
                value -> AttributeTable.nameOf(value) + (value.writable() ? " (rw)" : "");
        return withMBean
                ? TextTable.of(
                        table,
                        2,
                        value -> List.of(value.mbean(), attribute.apply(value), AttributeTable.shown(value)),
                        "MBEAN",
                        "ATTRIBUTE",
                        "VALUE")
                : TextTable.of(
                        table,
                        1,
                        value -> List.of(attribute.apply(value), AttributeTable.shown(value)),
                        "ATTRIBUTE",
                        "VALUE");
    }

    static Stream<JsonObject> valuesAsJson(NodeTable<MBeanValue> table) {
        return JsonObject.cells(
                table,
                (json, value) -> json.and("mbean", value.mbean())
                        .and("attribute", value.label())
                        .and("kind", value.kind())
                        .and("value", plain(value))
                        .and("problem", value.kind() == MBeanValue.Kind.PROBLEM ? value.text() : null)
                        .and("writable", value.writable()));
    }

    static TextTable operations(NodeTable<MBeanOperation> table) {
        return TextTable.of(
                table,
                1,
                operation -> List.of(
                        Signatures.withNames(operation),
                        TypedText.simpleName(operation.returnType()),
                        operation.description()),
                "OPERATION",
                "GIVES",
                "DESCRIPTION");
    }

    static Stream<JsonObject> operationsAsJson(NodeTable<MBeanOperation> table) {
        return JsonObject.cells(
                table,
                (json, operation) -> json.and("operation", operation.name())
                        .and("signature", Signatures.of(operation))
                        .and(
                                "parameters",
                                operation.parameters().stream()
                                        .map(parameter -> JsonObject.of("name", parameter.name())
                                                .and("type", TypedText.simpleName(parameter.type()))
                                                .and("description", parameter.description()))
                                        .toList())
                        .and("gives", TypedText.simpleName(operation.returnType()))
                        .and("description", operation.description()));
    }

    /** JSON has no NaN, so that stays a text. */
    private static @Nullable Object plain(MBeanValue value) {
        return switch (value.kind()) {
            case NULL, PROBLEM -> null;
            case FLAG -> Boolean.valueOf(value.text());
            case NUMBER ->
                AttributeTable.number(value).<Object>map(number -> number).orElse(value.text());
            case TEXT, GROUP -> value.text();
        };
    }
}

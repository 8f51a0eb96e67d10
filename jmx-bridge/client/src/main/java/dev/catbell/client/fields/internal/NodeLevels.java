package dev.catbell.client.fields.internal;

import dev.catbell.api.fields.DtoLevels;
import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import java.util.List;

/**
 * The level mappings of one node.
 *
 * @param problem why the node could not tell them; empty if it did
 */
public record NodeLevels(List<DtoLevels> classes, String problem) {
    /** Asks a node; for {@link Fleet#read}. */
    public static NodeLevels fetch(Node node) {
        try {
            return new NodeLevels(node.bean(FieldsMXBean.class).getLevelMappings(), "");
        } catch (NodeRefusal refusal) {
            return new NodeLevels(
                    List.of(),
                    refusal.missing()
                            ? "Reading level mappings needs a newer listener. Update it with 'catbell install DIR'."
                            : String.valueOf(refusal.getMessage()));
        }
    }
}

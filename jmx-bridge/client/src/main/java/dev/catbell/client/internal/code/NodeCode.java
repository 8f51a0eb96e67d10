package dev.catbell.client.internal.code;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.api.code.CodeMXBean;
import dev.catbell.api.code.RunningCode;
import dev.catbell.api.node.NodeState;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How the code of a node on this machine stands to its files. A node that is elsewhere, or starting, has no parts. */
public record NodeCode(List<RunningCode> parts) {
    /** For a node that was not asked. */
    public static final NodeCode NONE = new NodeCode(List.of());

    /** What is said of a node whose jar was written over. */
    public static final String OVERWRITTEN = "Its jar was overwritten while it runs, so requests may fail.";

    /** Asks a node; for {@link Fleet#read}. A refusal becomes a doubt, so that it costs nothing else of the node's answer. */
    public static NodeCode fetch(Node node) {
        NodeState state = node.status().state();
        if (!(node.address() instanceof NodeAddress.Local)
                || state == NodeState.STARTING
                || state == NodeState.STOPPING) {
            return NONE;
        }
        try {
            return new NodeCode(node.bean(CodeMXBean.class).compare());
        } catch (NodeRefusal refusal) {
            String why = refusal.missing()
                    ? NewerFeatures.needed("Checks of the running code")
                    : String.valueOf(refusal.getMessage());
            return new NodeCode(
                    List.of(new RunningCode("", 0, RunningCode.Need.RESTART, List.of(), 0, 0, 0, false, why)));
        }
    }

    /** A sentence for each node that has started well and whose requests may fail all the same.  */
    public static Stream<String> ofOverwritten(Fleet fleet, Target target) {
        return fleet.read(target.capped(), node -> runsAJar(node) ? fetch(node) : NONE).values().entrySet().stream()
                .filter(node -> node.getValue().overwritten())
                .map(node ->
                        node.getKey() + ": " + String.join(" ", node.getValue().sentences()));
    }

    /** Whether a node's jar was written over; for {@link Fleet#read}. A node that runs none compares no files. */
    public static boolean isOverwritten(Node node) {
        return runsAJar(node) && fetch(node).overwritten();
    }

    /** When its newest code was built; 0 if that is unknown. */
    public long builtAt() {
        return parts.stream().mapToLong(RunningCode::builtAt).max().orElse(0);
    }

    /** Whether a jar was written over while the node runs it. */
    public boolean overwritten() {
        return parts.stream().anyMatch(RunningCode::overwritten);
    }

    /** The parts that are known to run older code. */
    public List<RunningCode> stale() {
        return parts.stream()
                .filter(part -> part.changedCount() > 0 && part.doubt().isEmpty())
                .toList();
    }

    /** What a user should know; nothing if all is current. */
    public List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (overwritten()) {
            sentences.add(OVERWRITTEN);
        }
        stale().forEach(part -> sentences.add(subject(part) + " runs older code: " + changes(part) + "."
                + (part.need() == RunningCode.Need.RELOAD
                        ? " Reload it."
                        : part.webapp().isEmpty() ? " Restart it." : " Restart the server.")));
        parts.stream()
                .filter(part -> !part.doubt().isEmpty() && !part.doubt().equals(RunningCode.NOT_RUNNING))
                .collect(Collectors.groupingBy(RunningCode::doubt, LinkedHashMap::new, Collectors.toList()))
                .forEach((doubt, unsure) -> sentences.add("Cannot tell whether "
                        + (unsure.size() > 1 || unsure.get(0).webapp().isEmpty()
                                ? "it"
                                : unsure.get(0).webapp())
                        + " runs the code on disk. " + doubt
                        + unsure.stream()
                                .filter(part -> part.changedCount() > 0)
                                .map(part -> " On disk, " + changes(part) + ".")
                                .collect(Collectors.joining())));
        parts.stream()
                .filter(part -> part.servedCount() > 0)
                .forEach(part -> sentences.add(subject(part) + " serves " + part.servedCount()
                        + (part.servedCount() == 1
                                ? " changed file from the disk. It needs"
                                : " changed files from the disk. They need")
                        + " no reload."));
        return sentences;
    }

    /** Adds its keys to a node's JSON. */
    public JsonObject addTo(JsonObject node) {
        return node.andTime("builtAt", builtAt())
                .and("codeNotes", sentences())
                .andEach(
                        "code",
                        parts,
                        part -> JsonObject.of("webapp", part.webapp().isEmpty() ? null : part.webapp())
                                .andTime("builtAt", part.builtAt())
                                .and("current", part.doubt().isEmpty() ? (Boolean) (part.changedCount() == 0) : null)
                                .and("needs", part.need())
                                .and("changed", part.changed())
                                .and("changedCount", part.changedCount())
                                .and("servedCount", part.servedCount())
                                .and("overwritten", part.overwritten())
                                .andUnlessEmpty("cannotTell", part.doubt()));
    }

    /** Such as "PriceService and 2 more changed". */
    public static String changes(RunningCode part) {
        int count = part.changedCount();
        if (part.changed().isEmpty()) {
            return count + (count == 1 ? " file was" : " files were") + " removed";
        }
        return part.changed().get(0) + (count > 1 ? " and " + (count - 1) + " more" : "") + " changed";
    }

    private static boolean runsAJar(Node node) {
        return node.address() instanceof NodeAddress.Local
                && Node.ifSupported(node.bean(CodeMXBean.class)::getLocations).orElse(List.of()).stream()
                        .anyMatch(location -> location.kind() == CodeLocation.Kind.JAR);
    }

    private static String subject(RunningCode part) {
        return part.webapp().isEmpty() ? "The server" : part.webapp();
    }
}

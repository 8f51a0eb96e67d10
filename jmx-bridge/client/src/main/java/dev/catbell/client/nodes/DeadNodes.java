package dev.catbell.client.nodes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.relay.LostMember;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.env.Environment;
import dev.catbell.client.store.StoredFile;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.text.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The nodes that ended without stopping, or fell out of the relay, until they are back or dismissed. */
final class DeadNodes {
    private static final int MOST_DISMISSED = 500;

    private final Environment environment;
    private final LocalNodes localNodes;
    private final Roster roster;
    private final StoredFile<Dismissed> dismissed;

    /** The ids of relay members, which their peers go on remembering. */
    record Dismissed(List<String> members) {}

    /** One node, with each trace that tells of its end. */
    private record Death(NodeView view, List<Path> files, List<String> members) {}

    DeadNodes(Environment environment, LocalNodes localNodes, Roster roster) {
        this.environment = environment;
        this.localNodes = localNodes;
        this.roster = roster;
        dismissed = new StoredFile<>(
                localNodes.home().resolve("dismissed.json"), Dismissed.class, 1, new Dismissed(List.of()));
    }

    List<NodeView> list(Target target) {
        return find(target).stream().map(Death::view).toList();
    }

    List<NodeView> dismiss(Target target) {
        List<Death> deaths = find(target);
        for (Path file :
                deaths.stream().flatMap(death -> death.files().stream()).toList()) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                throw FileErrors.explain("delete", file, e);
            }
        }
        List<String> members =
                deaths.stream().flatMap(death -> death.members().stream()).toList();
        if (!members.isEmpty()) {
            dismissed.update(before -> new Dismissed(Stream.concat(members.stream(), dismissedMembers().stream())
                    .limit(MOST_DISMISSED)
                    .toList()));
        }
        return deaths.stream().map(Death::view).toList();
    }

    private List<Death> find(Target target) {
        Map<String, Death> byName = new TreeMap<>(NaturalOrder.NAMES);
        for (LocalNodes.Found found : environment.discovered() ? localNodes.died() : List.<LocalNodes.Found>of()) {
            Announcement node = requireNonNull(found.announcement());
            NodeView view = NodeView.ofDead(
                    node.url(),
                    node.name(),
                    new NodeAddress.Local(node).toString(),
                    node.groups(),
                    "It ended without stopping: it crashed, was killed, or ran out of memory. See its log.");
            byName.merge(node.name(), new Death(view, List.of(found.file()), List.of()), DeadNodes::together);
        }
        List<Node> nodes = roster.known();
        for (Node witness : nodes) {
            for (LostMember member : witness.lostMembers()) {
                boolean back = nodes.stream()
                        .anyMatch(node ->
                                node.problem().isEmpty() && node.knownNames().contains(member.name()));
                if (!back && !dismissedMembers().contains(member.id())) {
                    NodeView view = NodeView.ofDead(
                            member.id(),
                            member.name(),
                            "via " + witness.name(),
                            List.of(),
                            "It fell out of the relay, and has been silent for "
                                    + Durations.formatMillis(member.silentMillis())
                                    + ": it has died, is frozen, or is cut off.");
                    byName.merge(member.name(), new Death(view, List.of(), List.of(member.id())), DeadNodes::together);
                }
            }
        }
        // The relay does not tell a member's groups, so it may be in any.
        return byName.values().stream()
                .filter(death -> target.includes(
                        death.view().name(),
                        death.files().isEmpty() ? target.groups() : death.view().groups()))
                .toList();
    }

    /** A damaged file costs only the dismissals. */
    private List<String> dismissedMembers() {
        try {
            return requireNonNullElse(dismissed.read().members(), List.of());
        } catch (CatbellException damaged) {
            return List.of();
        }
    }

    private static Death together(Death first, Death second) {
        return new Death(
                first.view(),
                Stream.concat(first.files().stream(), second.files().stream()).toList(),
                Stream.concat(first.members().stream(), second.members().stream())
                        .distinct()
                        .toList());
    }
}

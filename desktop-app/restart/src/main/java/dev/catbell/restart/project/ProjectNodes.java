package dev.catbell.restart.project;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.client.attach.internal.JvmProcesses;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The local nodes that run a project: those that have code inside it, or a copy of its WAR as that is now.
 *
 * @param hints sentences about the nodes that may run it, and were left out
 */
public record ProjectNodes(List<Member> members, List<String> hints) {
    /** A frozen server must not hold up every build for long. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** A node, with those of its WARs that are copies of the project's. */
    public record Member(LocalNode node, List<WarCopy> copies) {}

    /**
     * Asks the nodes.
     *
     * @param root the project's real path
     * @param names only these nodes, for which a WAR that merely seems to be the project's counts too; empty for all
     */
    public static ProjectNodes find(Fleet fleet, Path root, List<String> names) {
        Results<LocalNode> answers = fleet.read(new Target(List.of(), names, PATIENCE), LocalNode::fetch);
        List<String> hints = new ArrayList<>(Troubles.byNode(answers));
        List<Member> members = new ArrayList<>();
        boolean anyWar = answers.values().values().stream()
                .anyMatch(node -> node.paths(CodeLocation.Kind.WAR).findAny().isPresent());
        List<Path> built = anyWar ? BuiltWars.in(root) : List.of();
        for (LocalNode node : answers.values().values()) {
            List<WarCopy> copies = new ArrayList<>();
            for (Path war : node.paths(CodeLocation.Kind.WAR)
                    .filter(war -> !built.contains(war))
                    .toList()) {
                Optional<Path> same = built.stream()
                        .filter(one -> BuiltWars.holdTheSame(one, war))
                        .findFirst();
                Optional<Path> akin = same.or(() -> built.stream()
                        .filter(one -> BuiltWars.areAkin(one, war))
                        .findFirst());
                if (same.isPresent() || (akin.isPresent() && (!names.isEmpty() || war.startsWith(root)))) {
                    copies.add(new WarCopy(root, akin.orElseThrow(), war));
                } else if (akin.isPresent()) {
                    hints.add(node.name() + " runs another build of " + Folders.name(war)
                            + ". To deploy this one there, give --node " + node.name() + ".");
                }
            }
            if (!copies.isEmpty() || node.code().anyMatch(path -> path.startsWith(root))) {
                members.add(new Member(node, copies));
            }
        }
        return new ProjectNodes(members, hints);
    }

    /** The servers that run a jar of the project, other than some processes. They may lack the listener, or be frozen. */
    public static List<JvmProcess> otherServers(Path root, List<Long> known) {
        return JvmProcesses.runningAServer().stream()
                .filter(process -> !known.contains(process.pid()))
                .filter(process -> process.jar()
                        .map(Folders::real)
                        .filter(jar -> jar.startsWith(root))
                        .isPresent())
                .toList();
    }
}

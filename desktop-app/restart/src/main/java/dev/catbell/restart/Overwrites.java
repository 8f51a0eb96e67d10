package dev.catbell.restart;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.Side;
import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.common.files.Folders;
import dev.catbell.restart.project.LocalNode;
import dev.catbell.restart.project.ProjectNodes;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says what a build will do to the servers that run its results. */
public final class Overwrites {
    private Overwrites() {}

    /** The sentences for a build without a restart. It asks the local nodes, and so blocks for a moment. */
    public static List<String> warnings(Catbell catbell, BuildPlan plan, String remedy) {
        if (plan.lanes().stream().noneMatch(lane -> lane.side() == Side.BACK_END)) {
            return List.of();
        }
        Path root = Folders.real(plan.root());
        List<LocalNode> nodes = nodesOf(catbell, root);
        return Stream.concat(
                        nodes.stream()
                                .flatMap(node -> ofJar(node, root).or(() -> ofOther(node, root)).stream())
                                .map(sentence -> sentence + " " + remedy),
                        ProjectNodes.otherServers(
                                        root, nodes.stream().map(LocalNode::pid).toList())
                                .stream()
                                .map(process -> ofProcess(process, root)))
                .toList();
    }

    static Optional<String> ofJar(LocalNode node, Path root) {
        return node.jarsIn(root).stream().findFirst().map(jar -> ofJar(root.relativize(jar), node.name()));
    }

    static String ofProcess(JvmProcess process, Path root) {
        return ofJar(root.relativize(Folders.real(process.jar().orElseThrow())), "process " + process.pid());
    }

    private static String ofJar(Path jar, String server) {
        return "This build may overwrite " + jar + ", which " + server
                + " is running. Its requests may then fail until it is restarted.";
    }

    private static List<LocalNode> nodesOf(Catbell catbell, Path root) {
        if (new LocalNodes(catbell.home()).running().isEmpty()) {
            return List.of();
        }
        try (Session session = catbell.open(Environment.LOCAL, "")) {
            return ProjectNodes.find(session.fleet(), root, List.of()).members().stream()
                    .map(ProjectNodes.Member::node)
                    .toList();
        }
    }

    private static Optional<String> ofOther(LocalNode node, Path root) {
        return node.code()
                .filter(path -> path.startsWith(root) && !node.restartsItself())
                .findFirst()
                .map(path -> "This build may overwrite " + (path.equals(root) ? "the files" : root.relativize(path))
                        + ", which " + node.name() + " is running.");
    }
}

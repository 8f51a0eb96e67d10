package dev.catbell.restart;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.Side;
import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.common.files.Folders;
import dev.catbell.restart.project.LocalNode;
import dev.catbell.restart.project.ProjectNodes;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Says what a build will do to the servers that run its results. */
public final class Overwrites {
    private Overwrites() {}

    /** The sentences for a build without a restart. It asks the local nodes, and so blocks for a moment. */
    public static List<String> warnings(Catbell catbell, BuildPlan plan, String remedy) {
        List<Path> backEnds = plan.lanes().stream()
                .filter(lane -> lane.side() == Side.BACK_END)
                .map(lane -> Folders.real(lane.folder()))
                .toList();
        if (backEnds.isEmpty() || new LocalNodes(catbell.home()).running().isEmpty()) {
            return List.of();
        }
        Path root = Folders.real(plan.root());
        try (Session session = catbell.open(Environment.LOCAL, "")) {
            return ProjectNodes.find(session.fleet(), root, List.of()).members().stream()
                    .map(ProjectNodes.Member::node)
                    .flatMap(node -> ofJar(node, root).or(() -> ofOther(node, root)).stream())
                    .map(sentence -> sentence + " " + remedy)
                    .toList();
        }
    }

    static Optional<String> ofJar(LocalNode node, Path root) {
        return node.jarsIn(root).stream()
                .findFirst()
                .map(jar -> "This build may overwrite " + root.relativize(jar) + ", which " + node.name()
                        + " is running. Its requests may then fail until it is restarted.");
    }

    private static Optional<String> ofOther(LocalNode node, Path root) {
        return node.code()
                .filter(path -> path.startsWith(root) && !node.restartsItself())
                .findFirst()
                .map(path -> "This build may overwrite " + (path.equals(root) ? "the files" : root.relativize(path))
                        + ", which " + node.name() + " is running.");
    }
}

package dev.catbell.restart;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.api.code.RunningCode;
import dev.catbell.builder.Builder;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.RunningServer;
import dev.catbell.builder.plan.Side;
import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileTimes;
import dev.catbell.common.files.Folders;
import dev.catbell.common.process.SystemFamily;
import dev.catbell.common.sap.SapTree;
import dev.catbell.restart.project.ProjectNodes;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Plans a build beside the project's servers.
 *
 * @param hints why some nodes are not among the servers
 */
record RestartPlanner(
        Builder builder, Path root, List<ProjectServer> servers, List<String> hints, RestartListener listener) {
    /** @throws CatbellException if the build would only break a server that Catbell cannot restart */
    BuildPlan plan(BuildRequest request) {
        BuildPlan plain = builder.plan(request);
        List<JvmProcess> running = ProjectNodes.otherServers(root, List.of());
        if (SystemFamily.WINDOWS.isCurrent() && request.sides().contains(Side.BACK_END)) {
            requireNoOpenJar(running);
        }
        List<JvmProcess> others = running.stream()
                .filter(process ->
                        servers.stream().noneMatch(server -> server.node().pid() == process.pid()))
                .toList();
        for (JvmProcess other : others) {
            if (servers.isEmpty() && plain.restart().isEmpty()) {
                throw new CatbellException(other + " runs this project, and the build would overwrite its jar. "
                        + (other.hasListener()
                                ? ("Catbell has no node to restart it by. " + String.join(" ", hints)).strip()
                                : "It has no listener: run 'catbell attach " + other.pid() + "' first."));
            }
            listener.step(Overwrites.ofProcess(other, root));
        }
        List<Path> jars = new ArrayList<>();
        for (ProjectServer server : servers) {
            List<Path> held = server.node().jarsIn(root);
            if (!held.isEmpty() && plain.restart().isEmpty() && !server.node().restartsItself() && isOurs(server)) {
                jars.addAll(held);
            } else {
                Overwrites.ofJar(server.node(), root).ifPresent(listener::step);
            }
        }
        boolean leftAlone = SapTree.inside(root).isPresent()
                && !servers.isEmpty()
                && servers.stream().noneMatch(RestartPlanner::hasNewSettings);
        return jars.isEmpty() && !leftAlone ? plain : builder.plan(request.beside(new RunningServer(jars, leftAlone)));
    }

    /** Whether a build of both sides may leave the back end out. */
    static boolean frontEndSuffices(BuildPlan plan, List<ProjectServer> servers) {
        return plan.request().sides().size() > 1
                && !servers.isEmpty()
                && servers.stream().allMatch(server -> FrontEndOnly.suffices(plan, server.node()) && isCurrent(server));
    }

    /** There the build would spoil the jar and then fail to rename it, and no signal stops a server in good order. */
    private static void requireNoOpenJar(List<JvmProcess> running) {
        if (!running.isEmpty()) {
            throw new CatbellException(running.get(0) + " is running, and Windows cannot replace a jar that is open."
                    + " Stop the server first. A \"restart\" command in catbell.json starts it again after the build.");
        }
    }

    private static boolean isCurrent(ProjectServer server) {
        try {
            return server.compare().stream().allMatch(part -> part.need() == RunningCode.Need.NOTHING);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static boolean isOurs(ProjectServer server) {
        try {
            server.own();
            return true;
        } catch (CatbellException toldAfterTheBuild) {
            return false;
        }
    }

    /** Only SAP Commerce's target {@code server} brings these to Tomcat. */
    private static boolean hasNewSettings(ProjectServer server) {
        long started = System.currentTimeMillis() - server.node().status().uptimeMillis();
        return server.node().paths(CodeLocation.Kind.SERVER).anyMatch(path -> holdsNewer(path, started));
    }

    private static boolean holdsNewer(Path path, long time) {
        return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                ? Folders.list(path).stream().anyMatch(inner -> holdsNewer(inner, time))
                : FileTimes.lastChangedMillis(path) > time;
    }
}

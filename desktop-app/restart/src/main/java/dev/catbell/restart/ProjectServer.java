package dev.catbell.restart;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.api.code.CodeMXBean;
import dev.catbell.api.code.RunningCode;
import dev.catbell.api.node.NodeState;
import dev.catbell.client.Catbell;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.internal.code.Reloads;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.client.startup.StartFailures;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import dev.catbell.restart.project.LocalNode;
import dev.catbell.restart.project.ProjectNodes;
import dev.catbell.restart.project.WarCopy;
import dev.catbell.restart.server.OwnServer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One server of the project, from before the build until it runs the result. */
final class ProjectServer {
    private static final Duration LONGEST_READING = Duration.ofMinutes(2);

    private final Catbell catbell;
    private final Fleet fleet;
    private final LocalNode node;
    private final List<WarCopy> copies;
    private final RestartListener listener;
    private final Instant since = Instant.now();
    private final Path root;
    private @Nullable OwnServer own;
    private volatile boolean stopped;

    /** What a server needs after a build. */
    record Need(RunningCode.Need least, List<RunningCode> parts) {}

    ProjectServer(Catbell catbell, Fleet fleet, Path root, ProjectNodes.Member member, RestartListener listener) {
        this.root = root;
        this.catbell = catbell;
        this.fleet = fleet;
        this.node = member.node();
        this.copies = member.copies();
        this.listener = listener;
    }

    LocalNode node() {
        return node;
    }

    /** @throws CatbellException if it is not ours to end */
    synchronized OwnServer own() {
        if (own == null) {
            own = OwnServer.of(node, catbell);
        }
        return own;
    }

    /** Whether it was told to stop. */
    boolean isStopped() {
        return stopped;
    }

    synchronized void stop(String why) throws InterruptedException {
        OwnServer server = own();
        if (!stopped) {
            listener.step("Stopping " + node.name() + why + ".");
            stopped = true;
        }
        server.stop();
        // With its jar overwritten, a server may be unable to withdraw, and would be reported as having died.
        new LocalNodes(catbell.home())
                .scan().stream()
                        .filter(found -> node.announcement().equals(found.announcement()))
                        .forEach(found -> found.file().toFile().delete());
    }

    /** Keeps it from ringing for a redeploy that the build sets off. */
    void takeNotices() {
        if (!stopped) {
            fleet.read(
                    node.target(),
                    any -> isIt(any) && any.bean(CodeMXBean.class).takeNotices(catbell.author()));
        }
    }

    /** Whether its process has ended or is ending, or has started anew, without Catbell's doing. */
    boolean hasGone() {
        return ask(any -> any.status().startId().equals(node.status().startId())
                        && any.status().state() != NodeState.STOPPING)
                .map(same -> !same)
                .orElseGet(
                        () -> new LocalNodes(catbell.home()).running().stream().noneMatch(node.announcement()::equals));
    }

    /** Copies the project's WARs, and asks what has changed. */
    Need need() throws InterruptedException {
        for (WarCopy copy : copies) {
            copy.update()
                    .ifPresent(source ->
                            listener.step("Copied " + copy.root().relativize(source) + " to " + copy.deployed() + "."));
        }
        List<RunningCode> all = compare();
        // A node that could not compare at all has only the one part that says so.
        List<RunningCode> parts =
                all.size() == 1 ? all : all.stream().filter(this::isOfProject).toList();
        return new Need(
                parts.stream()
                        .map(RunningCode::need)
                        .max(Comparator.naturalOrder())
                        .orElse(RunningCode.Need.NOTHING),
                parts);
    }

    /** Reloads the webapps that need it, one after the other. */
    Verdict reload(Need need) throws InterruptedException {
        List<String> done = new ArrayList<>();
        for (RunningCode part : need.parts().stream()
                .filter(one -> one.need() == RunningCode.Need.RELOAD)
                .toList()) {
            listener.step("Reloading " + part.webapp() + " on " + node.name()
                    + (part.changedCount() > 0 ? ": " + NodeCode.changes(part) : "") + ".");
            NodeResult<Duration> result = new Reloads(fleet, catbell.author())
                    .on(
                            node.name(),
                            node.status(),
                            part.webapp(),
                            new Deadline(Reloads.DEFAULT_TIMEOUT),
                            this::takeNotices);
            Duration took = result.value();
            if (took == null) {
                String trace = ask(any -> StartFailures.text(Map.of(node.name(), StartFailures.fetch(any))))
                        .orElse("");
                return new Verdict(
                        node.name(),
                        Verdict.Kind.FAILED,
                        "The reload on " + node.name() + " failed. " + result.problem(),
                        trace,
                        false);
            }
            done.add(part.webapp() + " in " + Durations.format(took));
        }
        return Verdict.of(
                node.name(), Verdict.Kind.RELOADED, node.name() + " has reloaded " + String.join(", ", done) + ".");
    }

    /** The verdict where nothing needs to be done. It waits until Tomcat's caches have let go of the older files. */
    Verdict leave(Need need) throws InterruptedException {
        if (hasStartedAnew()) {
            return Verdict.of(
                    node.name(), Verdict.Kind.RELOADED, node.name() + " has taken up the new files by itself.");
        }
        if (need.parts().stream().allMatch(part -> part.servedCount() == 0)) {
            return Verdict.of(
                    node.name(),
                    Verdict.Kind.UNCHANGED,
                    "Nothing that " + node.name() + " runs has changed, so it was left alone.");
        }
        long cached = need.parts().stream()
                .mapToLong(RunningCode::servedWithinMillis)
                .max()
                .orElse(0);
        if (cached > 0) {
            listener.step("Waiting " + Durations.formatMillis(cached) + " for Tomcat's cache of static files.");
            Thread.sleep(cached);
        }
        return served();
    }

    Verdict served() {
        return Verdict.of(
                node.name(),
                Verdict.Kind.SERVED,
                node.name() + " serves the changed files from the disk, so nothing was restarted.");
    }

    boolean hasStartedAnew() {
        return ask(any -> any.bean(CodeMXBean.class).getMillisSinceLastStart()
                        < Duration.between(since, Instant.now()).toMillis())
                .orElse(false);
    }

    /** The parts of its code. A node that is starting has read some files and not others, so it needs a restart. */
    List<RunningCode> compare() throws InterruptedException {
        Deadline reading = new Deadline(LONGEST_READING);
        while (true) {
            Optional<NodeCode> code = ask(NodeCode::fetch);
            if (code.isEmpty() || code.get().parts().isEmpty()) {
                String why = code.isEmpty() ? "It gives no answer." : "It is still starting or stopping.";
                return List.of(new RunningCode("", 0, RunningCode.Need.RESTART, List.of(), 0, 0, 0, false, why));
            }
            if (reading.left().isZero() || !code.get().parts().get(0).doubt().equals(CodeMXBean.STILL_READING)) {
                return code.get().parts();
            }
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    /** A Tomcat's other webapps are not this build's business. Its own libraries and settings are, once they have changed. */
    private boolean isOfProject(RunningCode part) {
        Predicate<Path> ours = path -> path.startsWith(root)
                || copies.stream().anyMatch(copy -> copy.deployed().equals(path));
        return node.only(part.webapp()).paths(CodeLocation.Kind.values()).anyMatch(ours)
                || (part.webapp().isEmpty() && part.changedCount() > 0);
    }

    private <T> Optional<T> ask(Function<Node, T> question) {
        return fleet
                .read(node.target(), any -> isIt(any) ? Optional.of(question.apply(any)) : Optional.<T>empty())
                .values()
                .values()
                .stream()
                .flatMap(Optional::stream)
                .findFirst();
    }

    private boolean isIt(Node any) {
        return any.address() instanceof NodeAddress.Local local
                && local.announcement().pid() == node.pid();
    }
}

package dev.catbell.restart;

import dev.catbell.builder.Builder;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.run.BuildResult;
import dev.catbell.builder.run.LaneState;
import dev.catbell.client.Catbell;
import dev.catbell.client.attach.internal.JvmProcesses;
import dev.catbell.client.internal.absence.FailedStart;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.files.Folders;
import dev.catbell.restart.project.LocalNode;
import dev.catbell.restart.project.ProjectNodes;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One build with a restart: finds the servers, builds, and then does the least that each of them needs. */
final class RestartRun {
    private final Catbell catbell;
    private final Fleet fleet;
    private final Path root;
    private final List<String> names;
    private final List<DownServer> down;
    private final RestartListener listener;
    private final Builder builder;
    private final ServerStarter starter;
    private final Instant begun = Instant.now();
    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private List<ProjectServer> servers = List.of();
    private List<String> hints = List.of();
    private boolean commandRan;

    RestartRun(
            Catbell catbell,
            Fleet fleet,
            Path root,
            List<String> names,
            List<DownServer> down,
            RestartListener listener) {
        this.catbell = catbell;
        this.fleet = fleet;
        this.root = root;
        this.names = names;
        this.down = down;
        this.listener = listener;
        builder = new Builder(catbell.home(), catbell.variables());
        starter = new ServerStarter(catbell, fleet, listener);
    }

    RestartOutcome run(BuildRequest request) {
        findServers();
        BuildPlan plan = new RestartPlanner(builder, root, servers, hints, listener).plan(request);
        Optional<BuildResult> frontEnd = buildFrontEndAlone(plan);
        BuildResult result = frontEnd.orElseGet(() -> new GuardedBuild(builder, servers, listener).run(plan));
        for (ProjectServer server :
                servers.stream().filter(ProjectServer::isStopped).toList()) {
            if (server.own().hasExited()) {
                noteDown(server);
            } else {
                verdicts.add(Verdict.of(
                        server.node().name(),
                        Verdict.Kind.FAILED,
                        server.node().name() + " was told to stop, and has not exited yet."));
            }
        }
        try {
            if (result.succeeded() && frontEnd.isPresent()) {
                servers.forEach(server -> verdicts.add(server.served()));
            } else if (result.succeeded()) {
                makeLive(plan);
            } else {
                servers.stream()
                        .filter(server -> !server.isStopped())
                        .forEach(server -> notes.add(server.node().name() + " was not stopped."));
            }
        } catch (InterruptedException e) {
            verdicts.add(Verdict.of(
                    plan.name(),
                    Verdict.Kind.LEFT,
                    "It was cancelled after the build. 'catbell nodes' tells what runs."));
        }
        down.stream()
                .filter(server -> verdicts.stream()
                        .noneMatch(
                                verdict -> verdict.node().equals(server.name()) && verdict.kind() == Verdict.Kind.DOWN))
                .forEach(server -> verdicts.add(Verdict.of(
                        server.name(), Verdict.Kind.DOWN, server.name() + " is down. " + server.howToStart())));
        return new RestartOutcome(result, List.copyOf(verdicts), List.copyOf(notes));
    }

    private void findServers() {
        ProjectNodes found = ProjectNodes.find(fleet, root, names);
        hints = found.hints();
        for (ProjectNodes.Member member : found.members()) {
            LocalNode node = member.node();
            if (node.status().readOnly()) {
                throw new CatbellException(node.name() + " is read-only, so it is neither reloaded nor restarted."
                        + " Remove the listener's readOnly attribute, or name the other nodes with --node.");
            }
        }
        servers = found.members().stream()
                .map(member -> new ProjectServer(catbell, fleet, root, member, listener))
                .toList();
        // The user may have started one by hand meanwhile.
        List<Announcement> running = new LocalNodes(catbell.home()).running();
        down.removeIf(server -> running.stream()
                .anyMatch(node ->
                        node.base().equals(server.base()) && server.name().startsWith(node.name())));
    }

    /** Gives the result, unless the back end has to be built after all. */
    private Optional<BuildResult> buildFrontEndAlone(BuildPlan plan) {
        if (!down.isEmpty() || !RestartPlanner.frontEndSuffices(plan, servers)) {
            return Optional.empty();
        }
        listener.step("No file of the back end is newer than its jar, so the front end is built first.");
        BuildResult result = new GuardedBuild(builder, servers, listener)
                .run(builder.plan(plan.request().only(Side.FRONT_END)));
        boolean changed = result.lanes().stream().anyMatch(lane -> lane.state() != LaneState.UP_TO_DATE);
        if (changed && result.succeeded()) {
            notes.add("The back end was not built; --force builds it too.");
        }
        return Optional.of(result).filter(unused -> changed);
    }

    private void makeLive(BuildPlan plan) throws InterruptedException {
        if (servers.isEmpty() && down.isEmpty()) {
            withoutServer(plan);
        }
        for (DownServer server : List.copyOf(down)) {
            verdicts.add(start(server));
        }
        for (ProjectServer server :
                servers.stream().filter(one -> !one.isStopped()).toList()) {
            String name = server.node().name();
            if (verdicts.stream()
                    .anyMatch(
                            verdict -> verdict.kind() == Verdict.Kind.FAILED || verdict.kind() == Verdict.Kind.DOWN)) {
                notes.add(name + " was left as it is.");
                continue;
            }
            try {
                verdicts.add(makeLive(server, plan));
            } catch (CatbellException e) {
                verdicts.add(Verdict.of(name, Verdict.Kind.LEFT, String.valueOf(e.getMessage())));
            }
        }
    }

    private void withoutServer(BuildPlan plan) throws InterruptedException {
        // Only now may there be a WAR to compare with, and DevTools may have started what had failed.
        findServers();
        if (!servers.isEmpty()) {
            return;
        }
        Optional<FailedStart> awaitingDevTools =
                FailedStart.of(fleet, new Target(List.of(), names, Target.DEFAULT_TIMEOUT), true).stream()
                        .filter(failed -> Folders.real(Path.of(failed.base())).startsWith(root)
                                && JvmProcesses.find(failed.pid()).isPresent())
                        .findFirst();
        if (awaitingDevTools.isPresent()) {
            verdicts.add(awaitDevTools(
                    awaitingDevTools.get().name(), awaitingDevTools.get().pid()));
        } else if (plan.restart().isPresent()) {
            verdicts.add(starter.runCommand(plan, Optional.empty()));
        } else {
            notes.add(
                    (names.isEmpty() ? "No local node" : "No local node named " + String.join(" or ", names))
                            + " runs this project, so nothing was restarted. Start its server with the listener, or name a \"restart\" command in catbell.json.");
            notes.addAll(hints);
        }
    }

    private Verdict makeLive(ProjectServer server, BuildPlan plan) throws InterruptedException {
        LocalNode node = server.node();
        if (node.restartsItself()) {
            return server.hasGone() || server.compare().stream().anyMatch(part -> part.changedCount() > 0)
                    ? awaitDevTools(node.name(), node.pid())
                    : server.leave(server.need());
        }
        if (server.hasGone()) {
            listener.step("Waiting for " + node.name() + ", which is restarting already.");
            return starter.await(
                    node.name(), new Expectations.Restarted(node.name(), Optional.of(node), Optional.empty()), begun);
        }
        ProjectServer.Need need = server.need();
        return switch (need.least()) {
            case NOTHING -> server.leave(need);
            case RELOAD -> server.reload(need);
            case RESTART -> restart(server, plan);
        };
    }

    private Verdict restart(ProjectServer server, BuildPlan plan) throws InterruptedException {
        if (plan.restart().isPresent() && !commandRan) {
            commandRan = true;
            return starter.runCommand(plan, Optional.of(server.node()));
        }
        if (plan.restart().isPresent()) {
            throw new CatbellException(
                    "The restart command has not restarted " + server.node().name() + ".");
        }
        server.stop("");
        return start(noteDown(server));
    }

    private Verdict awaitDevTools(String name, long pid) throws InterruptedException {
        listener.step("Waiting for DevTools to restart " + name + ".");
        return starter.await(name, new Expectations.ByDevTools(name, pid), begun);
    }

    private Verdict start(DownServer server) throws InterruptedException {
        down.remove(server);
        Verdict verdict;
        try {
            verdict = starter.start(server);
        } catch (CatbellException e) {
            verdict = Verdict.of(server.name(), Verdict.Kind.DOWN, server.name() + " is down. " + e.getMessage());
        }
        if (verdict.kind() == Verdict.Kind.DOWN) {
            down.add(server);
        }
        return verdict;
    }

    private DownServer noteDown(ProjectServer server) {
        DownServer stopped = new DownServer(
                server.node().name(),
                server.node().announcement().base(),
                server.own().launch());
        down.add(stopped);
        return stopped;
    }
}

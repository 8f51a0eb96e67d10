package dev.catbell.restart;

import dev.catbell.api.code.CodeMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.nodes.Node;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.restart.project.LocalNode;
import dev.catbell.restart.server.StartedServer;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** The starts that {@link NextStart} is told to wait for. */
final class Expectations {
    /** A service manager or SAP Commerce's wrapper may take this long to begin a start that it was asked for. */
    private static final Duration TIME_TO_BEGIN = Duration.ofMinutes(1);

    private static final Duration TIME_FOR_DEVTOOLS = Duration.ofSeconds(20);

    /** SAP Commerce runs for minutes before Tomcat creates its listener. */
    private static final Duration TIME_TO_ANNOUNCE = Duration.ofMinutes(10);

    private Expectations() {}

    /** Of a server that Catbell has launched. */
    record Launched(String name, String base, StartedServer server) implements NextStart.Expectation {
        @Override
        public boolean isOf(Announcement node) {
            // A process that has ended no longer tells where it came from.
            return server.includes(node.pid())
                    || (node.failure() != null && node.base().equals(base));
        }

        @Override
        public boolean isPast(Node node) {
            return false;
        }

        @Override
        public Optional<Verdict> givenUp(Duration unseen) {
            if (!server.runs()) {
                return Optional.of(new Verdict(
                        name,
                        Verdict.Kind.DOWN,
                        name + " ended before it was ready, and is down.",
                        server.lastLines(),
                        false));
            }
            return Optional.of(Verdict.of(
                            name,
                            Verdict.Kind.FAILED,
                            name + " runs, but no listener has answered from it. See 'catbell doctor'."))
                    .filter(unused -> unseen.compareTo(TIME_TO_ANNOUNCE) > 0);
        }
    }

    /** Of a server that someone else restarts: the project's command, or else its build. */
    record Restarted(String name, Optional<LocalNode> before, Optional<StartedServer> command)
            implements NextStart.Expectation {
        @Override
        public boolean isOf(Announcement node) {
            return command.filter(started -> started.includes(node.pid())).isPresent()
                    || before.map(LocalNode::announcement)
                            .filter(old ->
                                    old.base().equals(node.base()) && old.name().equals(node.name()))
                            .isPresent();
        }

        @Override
        public boolean isPast(Node node) {
            return before.filter(
                            old -> old.status().startId().equals(node.status().startId()))
                    .isPresent();
        }

        @Override
        public Optional<Verdict> givenUp(Duration unseen) {
            OptionalInt exit = command.map(StartedServer::exitCode).orElse(OptionalInt.of(0));
            String output =
                    exit.isEmpty() ? "" : command.map(StartedServer::lastLines).orElse("");
            if (exit.orElse(0) != 0) {
                return Optional.of(new Verdict(
                        name,
                        Verdict.Kind.FAILED,
                        "The restart command ended with exit code " + exit.getAsInt() + ".",
                        output,
                        false));
            }
            boolean busy = command.filter(StartedServer::runs).isPresent();
            if (before.isEmpty() && (!busy || (exit.isPresent() && unseen.compareTo(TIME_TO_BEGIN) > 0))) {
                return Optional.of(
                        Verdict.of(
                                name,
                                Verdict.Kind.UNKNOWN,
                                "The restart command has ended well. No local node has come of it, so Catbell cannot tell whether the change is live."));
            }
            return Optional.of(new Verdict(
                            name, Verdict.Kind.FAILED, "No new start of " + name + " has been seen.", output, false))
                    .filter(unused -> unseen.compareTo(busy ? TIME_TO_ANNOUNCE : TIME_TO_BEGIN) > 0);
        }
    }

    /** Of a restart by DevTools, which may begin while the build still writes, and is then followed by another. */
    record ByDevTools(String name, long pid) implements NextStart.Expectation {
        @Override
        public boolean isOf(Announcement node) {
            return node.pid() == pid;
        }

        @Override
        public boolean isPast(Node node) {
            return node.status().state() == NodeState.READY
                    && NodeCode.fetch(node).parts().stream()
                            .anyMatch(part ->
                                    part.changedCount() > 0 || part.doubt().equals(CodeMXBean.STILL_READING));
        }

        @Override
        public Optional<Verdict> givenUp(Duration unseen) {
            if (ProcessHandle.of(pid).isEmpty()) {
                return Optional.of(Verdict.of(name, Verdict.Kind.DOWN, name + " has ended, and is down."));
            }
            return Optional.of(Verdict.of(
                            name,
                            Verdict.Kind.LEFT,
                            "DevTools has not restarted " + name
                                    + " with the new code. Touch its trigger file if it has one, or restart it."))
                    .filter(unused -> unseen.compareTo(TIME_FOR_DEVTOOLS) > 0);
        }
    }
}

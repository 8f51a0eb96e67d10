package dev.catbell.client.attach;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.Dialer;
import dev.catbell.client.connect.Login;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Asks a node that has just been attached for its status, in the way that every command will. */
final class FirstAnswer {
    private static final Duration PAUSE = Duration.ofMillis(50);

    private FirstAnswer() {}

    /** Why the node in a process gave no answer in this time; nothing if it did. */
    static Optional<String> whyNone(LocalNodes nodes, long pid, Duration timeout) {
        FutureTask<NodeStatus> task = new FutureTask<>(() -> ask(nodes, pid));
        DaemonThreads.start("attach", task);
        try {
            task.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            return Optional.empty();
        } catch (ExecutionException e) {
            return Optional.of(String.valueOf(requireNonNull(e.getCause()).getMessage()));
        } catch (TimeoutException e) {
            return Optional.of("The time was up. If it is very busy, give a longer --timeout.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CatbellException("The wait for process " + pid + " was cancelled.", e);
        } finally {
            task.cancel(true);
        }
    }

    private static NodeStatus ask(LocalNodes nodes, long pid) throws InterruptedException {
        while (ProcessHandle.of(pid).isPresent()) {
            Optional<Announcement> node =
                    nodes.running().stream().filter(any -> any.pid() == pid).findFirst();
            if (node.isPresent()) {
                Connection connection =
                        new Dialer(new Login("", "", false, "")).open(new NodeAddress.Local(node.get()));
                try {
                    return connection.bean(NodeMXBean.class).getStatus();
                } finally {
                    connection.sayGoodbye();
                }
            }
            // Its connector may take a while to open.
            Thread.sleep(PAUSE.toMillis());
        }
        throw new CatbellException("The process has ended.");
    }
}

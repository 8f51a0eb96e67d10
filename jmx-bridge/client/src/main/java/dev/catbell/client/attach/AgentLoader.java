package dev.catbell.client.attach;

import static java.util.Objects.requireNonNull;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.client.internal.jvm.AttachRefusals;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.AttachFolder;
import dev.catbell.common.discovery.AttachFolder.Reply;
import dev.catbell.common.text.Durations;
import dev.catbell.common.threads.DaemonThreads;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Has a JVM run the agent, within a deadline. The JDK's own calls have none once the JVM has been reached. */
final class AgentLoader {
    private AgentLoader() {}

    /** The process must have passed {@link AttachObstacles}, because this may signal it. */
    static Reply load(JvmProcess process, AttachFolder folder, Duration timeout) {
        // The JDK would give up after ten seconds. It reads this anew for each JVM that it attaches to.
        System.setProperty("sun.tools.attach.attachTimeout", Long.toString(Math.max(1, timeout.toMillis())));
        AtomicBoolean givenUp = new AtomicBoolean();
        Path own = folder.root().resolve(AttachFolder.ENTRY_JAR);
        Optional<Path> copy = PlainHome.copyIfNeeded(own, process.pid());
        Path entry = copy.map(PlainHome::inServer).orElse(own);
        FutureTask<Optional<Reply>> task = new FutureTask<>(() -> run(process.pid(), entry, folder, givenUp));
        DaemonThreads.start("attach", task);
        try {
            return task.get(timeout.toMillis(), TimeUnit.MILLISECONDS)
                    .orElseGet(() -> failed(
                            "It could not write its answer to " + folder.root().getParent()
                                    + ". Check that it may write there, and that it has no security manager."));
        } catch (ExecutionException e) {
            throw explain(process, requireNonNull(e.getCause()));
        } catch (TimeoutException e) {
            throw silence(process, " within " + Durations.format(timeout));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CatbellException("The wait for process " + process.pid() + " was cancelled.", e);
        } finally {
            givenUp.set(true);
            copy.ifPresent(file -> file.toFile().delete());
            // The JDK deletes this file itself, but only if this JVM lives until its own wait is over.
            Path.of("/proc/" + process.pid() + "/cwd/.attach_pid" + process.pid())
                    .toFile()
                    .delete();
        }
    }

    private static Optional<Reply> run(long pid, Path entry, AttachFolder folder, AtomicBoolean givenUp)
            throws IOException, AttachNotSupportedException, AgentLoadException {
        VirtualMachine jvm = VirtualMachine.attach(Long.toString(pid));
        try {
            if (!givenUp.get()) {
                jvm.loadAgent(entry.toString(), folder.root().toString());
            }
        } catch (AgentInitializationException couldNotReply) {
            return Optional.empty();
        } finally {
            jvm.detach();
        }
        return folder.readReply();
    }

    private static CatbellException explain(JvmProcess process, Throwable cause) {
        String message = String.valueOf(cause.getMessage());
        String subject = "Process " + process.pid() + " refused the agent. ";
        if (message.contains("EnableDynamicAgentLoading")) {
            return new CatbellException(subject + AttachRefusals.switchedOff("-XX:-EnableDynamicAgentLoading"), cause);
        }
        if (message.contains("does not support the attach mechanism")) {
            return new CatbellException(subject + AttachRefusals.switchedOff("-XX:+DisableAttachMechanism"), cause);
        }
        if (message.contains("doesn't respond")) {
            return silence(process, " in time");
        }
        return new CatbellException(
                subject + "Java says: " + message + ". It needs the module java.instrument, and must be able to read"
                        + " CATBELL_HOME. Otherwise use 'catbell install' and restart it.",
                cause);
    }

    private static CatbellException silence(JvmProcess process, String within) {
        return new CatbellException("Process " + process.pid() + " did not answer" + within
                + ". It may be frozen, paused in a debugger or very busy: try again when it runs, or give a longer"
                + " --timeout. If its file .java_pid" + process.pid()
                + " was deleted from /tmp, only a restart helps.");
    }

    private static Reply failed(String reason) {
        return new Reply(AttachFolder.Outcome.FAILED, reason);
    }
}

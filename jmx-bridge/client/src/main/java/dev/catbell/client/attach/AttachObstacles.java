package dev.catbell.client.attach;

import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.client.attach.internal.JvmProcesses;
import dev.catbell.client.attach.internal.ProcFolder;
import dev.catbell.client.attach.internal.UnreachableServers;
import dev.catbell.client.internal.jvm.AttachRefusals;
import dev.catbell.client.internal.windows.WindowsProcess;
import dev.catbell.common.process.SystemFamily;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds out, without touching a process, what stands in the way of attaching to it. Attaching sends SIGQUIT, which ends
 * any process that does not catch it, so whatever is in doubt is refused.
 */
final class AttachObstacles {

    private static final String NO_JVM = "It is not a JVM. 'catbell attach' lists the servers.";

    private AttachObstacles() {}

    /** The first obstacle, with its remedy. */
    static Optional<String> of(JvmProcess process) {
        if (process.otherServer().isPresent()) {
            return Optional.of(AttachRefusals.noTomcat(process.otherServer()));
        }
        if (new ProcFolder(process.pid()).hasOwnProcessIds()) {
            return Optional.of(AttachRefusals.IN_CONTAINER);
        }
        if (!process.ownUser()) {
            return Optional.of(UnreachableServers.runsAsAnotherUser(process));
        }
        if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
            return Optional.of("The Java that runs Catbell lacks the module jdk.attach. Set JAVA_HOME to a JDK.");
        }
        Optional<String> obstacle = ProcFolder.exists()
                ? onLinux(process)
                : SystemFamily.WINDOWS.isCurrent() ? onWindows(process) : elsewhere(process);
        return obstacle.or(() -> AttachRefusals.ofOptions(process.options()));
    }

    private static Optional<String> onLinux(JvmProcess process) {
        ProcFolder proc = new ProcFolder(process.pid());
        if (!proc.mayInspect()) {
            return Optional.of("It has privileges that hide it from this user. Use 'catbell install' and restart it.");
        }
        Optional<Path> library = proc.jvmLibrary();
        if (library.isEmpty()) {
            return Optional.of(NO_JVM);
        }
        if (!proc.sharesNamespace("net") || !proc.sharesNamespace("pid")) {
            return Optional.of(AttachRefusals.IN_CONTAINER);
        }
        Optional<String> oldJava = ofRelease(library.get());
        if (oldJava.isPresent()) {
            return oldJava;
        }
        if (!process.runsTomcat()) {
            return Optional.of(AttachRefusals.noTomcat(process.otherServer()));
        }
        if (proc.isStopped()) {
            return Optional.of(AttachRefusals.suspended(process.pid()));
        }
        if (!proc.catchesQuit() && !proc.hasAttachSocket()) {
            return AttachRefusals.ofOptions(process.options())
                    .or(() -> Optional.of(
                            "It does not catch the signal that attaching sends, as with -Xrs. Remove that option,"
                                    + AttachRefusals.INSTEAD));
        }
        return Optional.empty();
    }

    /** There, attaching sends no signal, and starts a thread in the process. */
    private static Optional<String> onWindows(JvmProcess process) {
        if (WindowsProcess.of(process.pid()).isEmpty()) {
            return Optional.of("It was started as an administrator. Run Catbell as one too," + AttachRefusals.INSTEAD);
        }
        Optional<Path> library = WindowsProcess.jvmLibrary(process.pid());
        if (library.isEmpty()) {
            return Optional.of(NO_JVM);
        }
        return ofRelease(library.get());
    }

    private static Optional<String> ofRelease(Path library) {
        return AttachRefusals.ofRelease(releaseAbove(library));
    }

    private static Optional<String> elsewhere(JvmProcess process) {
        return JvmProcesses.listedByTheJdk().containsKey(process.pid())
                ? Optional.empty()
                : Optional.of("It is not known to be a JVM that accepts agents. If it has -XX:-UsePerfData or"
                        + " -XX:+DisableAttachMechanism, remove that option," + AttachRefusals.INSTEAD);
    }

    /** The feature release from the {@code release} file of the Java that a library belongs to. */
    static Optional<Integer> releaseAbove(Path library) {
        // Java 8 has it in jre/lib/amd64/server.
        return Stream.iterate(library.getParent(), Objects::nonNull, Path::getParent)
                .limit(5)
                .flatMap(folder -> AttachRefusals.release(ProcFolder.read(folder.resolve("release"))).stream())
                .findFirst();
    }
}

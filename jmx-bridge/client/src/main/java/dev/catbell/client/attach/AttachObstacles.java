package dev.catbell.client.attach;

import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.client.attach.internal.JvmProcesses;
import dev.catbell.client.attach.internal.ProcFolder;
import dev.catbell.client.attach.internal.UnreachableServers;
import dev.catbell.client.internal.windows.WindowsProcess;
import dev.catbell.common.process.SystemFamily;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds out, without touching a process, what stands in the way of attaching to it. Attaching sends SIGQUIT, which ends
 * any process that does not catch it, so whatever is in doubt is refused.
 */
final class AttachObstacles {

    private static final int OLDEST_JAVA = 17;
    private static final String NO_JVM = "It is not a JVM. 'catbell attach' lists the servers.";
    private static final String INSTEAD = " or use 'catbell install' or -javaagent, and restart it.";

    private AttachObstacles() {}

    /** The first obstacle, with its remedy. */
    static Optional<String> of(JvmProcess process) {
        if (process.otherServer().isPresent()) {
            return Optional.of(noTomcat(process));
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
        return obstacle.or(() -> ofOptions(process.options()));
    }

    static String noTomcat(JvmProcess process) {
        return process.otherServer()
                .map(server ->
                        "It runs on " + server + ", which Catbell does not serve: the listener works only in Tomcat."
                                + " A Spring Boot application gets one with spring-boot-starter-tomcat.")
                .orElse(
                        "It runs no Tomcat, and Catbell serves no other server. If its Tomcat is still starting, try again in a moment.");
    }

    static String tooOld(String java) {
        return "It runs on " + java + ", and the listener needs Java " + OLDEST_JAVA
                + " or later. Restart it on a newer Java.";
    }

    static String switchedOff(String option) {
        return "It was started with " + option + ". Remove that option," + INSTEAD;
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
            return Optional.of(
                    "It runs in a container. Run Catbell inside it, or start it with -javaagent and an HTTP token.");
        }
        Optional<String> oldJava = ofRelease(library.get());
        if (oldJava.isPresent()) {
            return oldJava;
        }
        if (!process.runsTomcat()) {
            return Optional.of(noTomcat(process));
        }
        if (proc.isStopped()) {
            return Optional.of(
                    "It is suspended. Let it go on with 'kill -CONT " + process.pid() + "', or in its debugger.");
        }
        if (!proc.catchesQuit() && !proc.hasAttachSocket()) {
            return ofOptions(process.options())
                    .or(() -> Optional.of(
                            "It does not catch the signal that attaching sends, as with -Xrs. Remove that option,"
                                    + INSTEAD));
        }
        return Optional.empty();
    }

    /** There, attaching sends no signal, and starts a thread in the process. */
    private static Optional<String> onWindows(JvmProcess process) {
        if (WindowsProcess.of(process.pid()).isEmpty()) {
            return Optional.of("It was started as an administrator. Run Catbell as one too," + INSTEAD);
        }
        Optional<Path> library = WindowsProcess.jvmLibrary(process.pid());
        if (library.isEmpty()) {
            return Optional.of(NO_JVM);
        }
        return ofRelease(library.get());
    }

    private static Optional<String> ofRelease(Path library) {
        return releaseAbove(library).filter(number -> number < OLDEST_JAVA).map(number -> tooOld("Java " + number));
    }

    private static Optional<String> elsewhere(JvmProcess process) {
        return JvmProcesses.listedByTheJdk().containsKey(process.pid())
                ? Optional.empty()
                : Optional.of("It is not known to be a JVM that accepts agents. If it has -XX:-UsePerfData or"
                        + " -XX:+DisableAttachMechanism, remove that option," + INSTEAD);
    }

    /** The last mention of a flag counts. */
    private static Optional<String> ofOptions(List<String> options) {
        return Stream.of(
                        List.of("-XX:+DisableAttachMechanism", "-XX:-DisableAttachMechanism"),
                        List.of("-XX:-EnableDynamicAgentLoading", "-XX:+EnableDynamicAgentLoading"))
                .filter(offAndOn -> options.lastIndexOf(offAndOn.get(0)) > options.lastIndexOf(offAndOn.get(1)))
                .map(offAndOn -> switchedOff(offAndOn.get(0)))
                .findFirst();
    }

    /** The feature release from the {@code release} file of the Java that a library belongs to. */
    static Optional<Integer> releaseAbove(Path library) {
        Pattern version = Pattern.compile("(?m)^JAVA_VERSION=\"(?:1\\.)?(\\d{1,4})");
        // Java 8 has it in jre/lib/amd64/server.
        return Stream.iterate(library.getParent(), Objects::nonNull, Path::getParent)
                .limit(5)
                .map(folder -> version.matcher(ProcFolder.read(folder.resolve("release"))))
                .filter(Matcher::find)
                .map(found -> Integer.valueOf(found.group(1)))
                .findFirst();
    }
}

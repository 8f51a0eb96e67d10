package dev.catbell.client.attach.internal;

import dev.catbell.client.internal.jvm.AttachRefusals;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.files.Folders;
import dev.catbell.common.process.ShellText;
import dev.catbell.common.process.SystemFamily;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Says why a Tomcat that runs on this machine is not among its nodes, and what to do. */
public final class UnreachableServers {
    /** For a server of this user whose listener runs. */
    public static final String LISTENER_ELSEWHERE =
            "It has a listener, which has not announced itself here. Use the server's CATBELL_HOME, and look for 'Catbell:' in its log.";

    private UnreachableServers() {}

    /**
     * One of them.
     *
     * @param expected whether it was set up to let this user in
     * @param explanation the cause and the remedy
     */
    public record Unreachable(JvmProcess process, boolean expected, String explanation) {
        /** Sentences that name it, too. */
        public String describe() {
            return "The Tomcat " + process + " is running and cannot be reached. " + explanation;
        }
    }

    /** The Tomcats that run on this machine and are not among its nodes. */
    public static List<Unreachable> find(LocalNodes nodes) {
        List<JvmProcess> processes = JvmProcesses.runningTomcat();
        Set<Long> announced = nodes.running().stream().map(Announcement::pid).collect(Collectors.toSet());
        Set<Path> shared = nodes.sharedServers();
        return processes.stream()
                .filter(process -> !announced.contains(process.pid()))
                .map(process -> new Unreachable(
                        process,
                        isAmong(process, shared),
                        whyNotAnnounced(process, shared)
                                .orElseGet(() -> "It has not announced itself here. 'catbell attach " + process.pid()
                                        + "' loads the listener without a restart.")))
                .toList();
    }

    /**
     * The reason, if there is one besides having no listener.
     *
     * @param shared see {@link LocalNodes#sharedServers}
     */
    public static Optional<String> whyNotAnnounced(JvmProcess process, Set<Path> shared) {
        if (new ProcFolder(process.pid()).hasOwnProcessIds()) {
            return Optional.of(AttachRefusals.IN_CONTAINER);
        }
        if (!process.ownUser()) {
            return Optional.of(
                    isAmong(process, shared)
                            ? runsAs(process)
                                    + ", and was set up to let you in. Restart it; if that does not help, look for 'Catbell:' in its log."
                            : runsAsAnotherUser(process));
        }
        return process.hasListener() ? Optional.of(LISTENER_ELSEWHERE) : Optional.empty();
    }

    private static boolean isAmong(JvmProcess process, Set<Path> bases) {
        return process.base().map(Folders::real).filter(bases::contains).isPresent();
    }

    public static String runsAsAnotherUser(JvmProcess process) {
        String asThatUser = "Catbell as " + process.user();
        if (!process.service().isEmpty()) {
            return runsAs(process)
                    + ". To let you in, and nobody else, run this as an administrator and restart the service: catbell install "
                    + ShellText.forPasting(process.base().orElseThrow());
        }
        return runsAs(process) + ". "
                + process.base()
                        .filter(base -> !SystemFamily.WINDOWS.isCurrent())
                        .map(base -> "Run 'sudo catbell install " + ShellText.forPasting(base)
                                + "' and restart it, or run " + asThatUser + ".")
                        .orElse("Run " + asThatUser + ", or open its HTTP entry.");
    }

    private static String runsAs(JvmProcess process) {
        return process.service().isEmpty()
                ? "It runs as the user " + process.user()
                : "It is the Windows service " + process.service() + ", which runs as " + process.user();
    }
}

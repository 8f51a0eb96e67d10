package dev.catbell.client.attach.internal;

import dev.catbell.common.discovery.Announcement;
import java.util.List;
import java.util.Optional;

/** Says why a Tomcat that runs on this machine is not among its nodes, and what to do. */
public final class UnreachableServers {
    private UnreachableServers() {}

    /** The Tomcats that run and are none of these nodes. */
    public static List<JvmProcess> besides(List<Announcement> nodes) {
        return JvmProcesses.runningTomcat().stream()
                .filter(process -> nodes.stream().noneMatch(node -> node.pid() == process.pid()))
                .toList();
    }

    /** Sentences about one of them. */
    public static String describe(JvmProcess process) {
        return "A Tomcat is running and cannot be reached: " + process + ". "
                + whyNotAnnounced(process)
                        .orElseGet(() -> "It has not announced itself here. 'catbell attach " + process.pid()
                                + "' loads the listener without a restart.");
    }

    /** The reason, if there is one besides having no listener. */
    public static Optional<String> whyNotAnnounced(JvmProcess process) {
        if (!process.ownUser()) {
            return Optional.of(runsAsAnotherUser(process));
        }
        return process.hasListener() ? Optional.of(hasListenerElsewhere(process)) : Optional.empty();
    }

    public static String runsAsAnotherUser(JvmProcess process) {
        String asThatUser = "Catbell as " + process.user();
        return "It runs as the user " + process.user() + ". "
                + process.base()
                        .map(base ->
                                "Run 'sudo catbell install " + base + "' and restart it, or run " + asThatUser + ".")
                        .orElse("Run " + asThatUser + ", or open its HTTP entry.");
    }

    public static String hasListenerElsewhere(JvmProcess process) {
        return "It has a listener already, which has not announced itself in this CATBELL_HOME. Use the same one as process "
                + process.pid() + ", and look for 'Catbell:' in its log.";
    }
}

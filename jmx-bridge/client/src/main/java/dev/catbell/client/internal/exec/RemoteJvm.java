package dev.catbell.client.internal.exec;

import dev.catbell.client.connect.LinkException;
import dev.catbell.client.internal.exec.helper.ExecHelper;
import dev.catbell.client.internal.jvm.ServerThreads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A JVM on the far side, as any user there can see it.
 *
 * @param status the text of its {@code /proc/PID/status}
 * @param groups the text of its {@code /proc/PID/cgroup}
 */
record RemoteJvm(long pid, String startTime, String status, String groups, ServerThreads threads) {
    private static final int START_TIME_FIELD = 19;

    /** The JVMs that a shell sees, and the user that it runs as. */
    record Sighting(String user, List<RemoteJvm> jvms) {}

    static Sighting find(RemoteShell shell) {
        Map<String, String> files = shell.call("find_jvms", List.of());
        if (!files.containsKey("/proc/self/status")) {
            throw new LinkException(
                    "It is not Linux, or has no /proc. Install the listener there, and connect over JMX or HTTP.");
        }
        List<RemoteJvm> jvms = new ArrayList<>();
        files.forEach((name, text) -> {
            if (name.matches("/proc/\\d{1,9}/threads")) {
                String folder = name.replace("threads", "");
                String stat = files.getOrDefault(folder + "stat", "");
                String[] fields =
                        stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
                Set<String> names = Set.copyOf(List.of(text.split("/", -1)));
                if (fields.length > START_TIME_FIELD && !names.contains(ExecHelper.THREAD)) {
                    jvms.add(new RemoteJvm(
                            Long.parseLong(folder.replaceAll("\\D", "")),
                            fields[START_TIME_FIELD],
                            files.getOrDefault(folder + "status", ""),
                            files.getOrDefault(folder + "cgroup", ""),
                            new ServerThreads(names)));
                }
            }
        });
        return new Sighting(effectiveId(files.get("/proc/self/status"), "Uid"), jvms);
    }

    /** Tells this run from any other with the same process id. */
    String identity() {
        return pid + " " + startTime;
    }

    String user() {
        return effectiveId(status, "Uid");
    }

    String group() {
        return effectiveId(status, "Gid");
    }

    /** Whether it has process ids of its own, as a container has that is seen from its host. */
    boolean isInContainer() {
        return field(status, "NSpid").size() > 1;
    }

    boolean isSuspended() {
        return field(status, "State").get(0).equalsIgnoreCase("t");
    }

    /** A node is a server even before its Tomcat has threads. */
    boolean isServer() {
        return threads.runTomcat() || threads.runListener();
    }

    Optional<String> otherServer() {
        return Stream.of(ServerThreads.OtherServer.values())
                .filter(threads::run)
                .map(ServerThreads.OtherServer::title)
                .findFirst();
    }

    private static String effectiveId(String status, String name) {
        List<String> ids = field(status, name);
        return ids.size() > 1 && ids.get(1).matches("\\d+") ? ids.get(1) : "";
    }

    private static List<String> field(String status, String name) {
        return List.of(status.lines()
                .filter(line -> line.startsWith(name + ":"))
                .map(line -> line.substring(name.length() + 1).strip())
                .findFirst()
                .orElse("")
                .split("\\s+", -1));
    }
}

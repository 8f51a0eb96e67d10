package dev.catbell.client.internal.exec.helper;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.exec.MemoryLimit;
import dev.catbell.common.exec.NodeSocket;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** The server beside which the helper runs. Its files are reached through {@code /proc}, since it may have a /tmp of its own. */
final class ServerJvm {
    private static final int START_TIME_FIELD = 19;
    private static final int SIGQUIT_BIT = 1 << 2;
    private static final int PAUSE_MILLIS = 10;
    private static final long LISTENER_NANOS = 5_000_000_000L;
    private static final long ATTACH_NANOS = 50_000_000_000L;

    private final String pid;
    private final String startTime;
    private final String proc;

    ServerJvm(String pid, String startTime) {
        this.pid = pid;
        this.startTime = startTime;
        proc = "/proc/" + pid;
    }

    /** Tells this run of the server from any other with the same process id. */
    String identity() {
        return pid + "-" + startTime;
    }

    /** A path of the server's, as the helper reaches it. */
    File file(String path) {
        return new File(proc + "/root" + path);
    }

    /** Whether the process of an {@link #identity} still runs. */
    static boolean runs(String pid, String startTime) {
        String stat = MemoryLimit.read("/proc/" + pid + "/stat");
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
        return fields.length > START_TIME_FIELD && fields[START_TIME_FIELD].equals(startTime);
    }

    /** Only these leave the machine, since the others may hold secrets. */
    String attachOptions() {
        String text = variable("JAVA_TOOL_OPTIONS") + " " + variable("JDK_JAVA_OPTIONS") + " "
                + MemoryLimit.read(proc + "/cmdline") + " " + variable("_JAVA_OPTIONS");
        StringBuilder found = new StringBuilder();
        collectOptions(text, found, 2);
        return found.toString();
    }

    NodeSocket connectToListener() throws IOException, InterruptedException {
        long begun = System.nanoTime();
        do {
            String socket = ownSocket("/" + NodeSocket.FILE);
            if (socket != null) {
                if (!file(socket).exists()) {
                    throw new IOException("Its listener's socket " + socket + " was deleted. Restart the server.");
                }
                return NodeSocket.connect(file(socket).toPath());
            }
            Thread.sleep(PAUSE_MILLIS);
        } while (System.nanoTime() - begun < LISTENER_NANOS);
        throw new IOException("Its listener has opened no socket. Look for 'Catbell:' in the server's log.");
    }

    /** Opens the JVM's own socket for agents, and asks for it where it is not there yet. */
    NodeSocket connectToJvm() throws IOException, InterruptedException {
        if (!hasAttachSocket()) {
            trigger().createNewFile();
            try {
                signal();
                long begun = System.nanoTime();
                while (!hasAttachSocket()) {
                    if (System.nanoTime() - begun > ATTACH_NANOS) {
                        throw new IOException(
                                "It did not answer. It may be frozen or very busy: try again when it runs.");
                    }
                    Thread.sleep(PAUSE_MILLIS);
                }
            } finally {
                trigger().delete();
            }
        }
        return NodeSocket.connect(attachSocket().toPath());
    }

    /** With this file there, the JVM takes SIGQUIT as a request to attach. */
    File trigger() {
        return file("/tmp/.attach_pid" + pid);
    }

    /** A JVM that catches the signal makes its socket anew when it is next asked. */
    void deleteAttachSocket() {
        if (catchesQuit()) {
            attachSocket().delete();
        }
    }

    private File attachSocket() {
        return file("/tmp/.java_pid" + pid);
    }

    /** Containers that share /tmp may have the same process ids. The JVM binds the socket under another name, and moves it. */
    private boolean hasAttachSocket() {
        String bound = "/tmp/.java_pid" + pid + ".tmp";
        return attachSocket().exists()
                && ownSocket(bound) != null
                && !file(bound).exists();
    }

    private void signal() throws IOException, InterruptedException {
        if (!runs(pid, startTime) || !MemoryLimit.read(proc + "/maps").contains("/libjvm.so")) {
            throw new IOException("The server has ended.");
        }
        if (!catchesQuit()) {
            throw new IOException("It does not catch the signal that attaching sends, as with -Xrs. Remove that option,"
                    + " or start it with -javaagent.");
        }
        // Java sends no SIGQUIT, and the image may have no program but the shell.
        if (new ProcessBuilder("sh", "-c", "kill -3 \"$0\"", pid).start().waitFor() != 0) {
            throw new IOException("It may not be signalled. Start it with -javaagent.");
        }
    }

    private boolean catchesQuit() {
        String status = MemoryLimit.read(proc + "/status");
        int start = status.indexOf("\nSigCgt:");
        return start >= 0
                && (Character.digit(status.charAt(status.indexOf('\n', start + 1) - 1), 16) & SIGQUIT_BIT) != 0;
    }

    /** The path of a Unix domain socket that this process has open, by how it ends; null if there is none. */
    private @Nullable String ownSocket(String ending) {
        Map<String, String> paths = new HashMap<>();
        try (BufferedReader table = new BufferedReader(new FileReader(proc + "/net/unix", UTF_8))) {
            for (String line = table.readLine(); line != null; line = table.readLine()) {
                int path = line.indexOf(" /");
                if (path > 0 && line.endsWith(ending)) {
                    paths.put(
                            "socket:[" + line.substring(line.lastIndexOf(' ', path - 1) + 1, path) + "]",
                            line.substring(path + 1));
                }
            }
        } catch (IOException ended) {
            return null;
        }
        String[] descriptors = paths.isEmpty() ? null : new File(proc + "/fd").list();
        for (String descriptor : descriptors == null ? new String[0] : descriptors) {
            try {
                String path = paths.get(
                        Files.readSymbolicLink(Path.of(proc, "fd", descriptor)).toString());
                if (path != null) {
                    return path;
                }
            } catch (IOException closedMeanwhile) {
                // It was another.
            }
        }
        return null;
    }

    private String variable(String name) {
        for (String entry : MemoryLimit.read(proc + "/environ").split("\0", -1)) {
            if (entry.startsWith(name + "=")) {
                return entry.substring(name.length() + 1);
            }
        }
        return "";
    }

    private void collectOptions(String text, StringBuilder found, int depth) {
        for (StringTokenizer words = new StringTokenizer(text, "\0 \t\r\n\"'"); words.hasMoreTokens(); ) {
            String word = words.nextToken();
            boolean namesFile =
                    word.startsWith("@") || word.startsWith("-XX:VMOptionsFile=") || word.startsWith("-XX:Flags=");
            if (namesFile && depth > 0) {
                String name = word.substring(word.startsWith("@") ? 1 : word.indexOf('=') + 1);
                File options = name.startsWith("/") ? file(name) : new File(proc + "/cwd", name);
                if (options.isFile() && options.length() < 1 << 20) {
                    collectOptions(MemoryLimit.read(options.getPath()), found, depth - 1);
                }
            } else if (word.endsWith("DisableAttachMechanism") || word.endsWith("EnableDynamicAgentLoading")) {
                // A file of flags leaves the prefix out.
                found.append(word.startsWith("-XX:") ? "" : "-XX:").append(word).append('\n');
            }
        }
    }
}

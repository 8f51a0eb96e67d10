package dev.catbell.client.internal.exec.helper;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.discovery.AttachFolder;
import dev.catbell.common.exec.MemoryLimit;
import dev.catbell.common.exec.NodeSocket;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;

/**
 * One request to the agent, in a folder of the server's /tmp. The folder stays for as long as the listener that came
 * from it is attached. Without {@code jdk.attach}, the helper speaks HotSpot's attach protocol itself.
 */
final class AgentDelivery {
    /** The shell looks for it too. */
    private static final String PREFIX = "catbell-attach-";

    private final ServerJvm server;
    /** As the server sees it. */
    private final String path;

    private final File folder;
    private volatile boolean created;
    private volatile boolean kept;

    AgentDelivery(ServerJvm server) {
        this.server = server;
        path = "/tmp/" + PREFIX + server.identity() + "-" + Long.toHexString(System.nanoTime());
        folder = server.file(path);
    }

    void write(byte[] nameAndBytes) throws IOException {
        if (!created) {
            deleteFolders(false);
            // The shell's umask keeps it private.
            Files.createDirectory(folder.toPath());
            created = true;
        }
        int end = 0;
        while (nameAndBytes[end] != '\n') {
            end++;
        }
        try (OutputStream out = new FileOutputStream(new File(folder, new String(nameAndBytes, 0, end, UTF_8)), true)) {
            out.write(nameAndBytes, end + 1, nameAndBytes.length - end - 1);
        } catch (IOException e) {
            throw new IOException(
                    "The listener could not be copied to its /tmp: " + e.getMessage() + ". It needs 3 MB there.", e);
        }
    }

    String load(boolean detaching) throws IOException, InterruptedException {
        String said;
        try (NodeSocket jvm = server.connectToJvm()) {
            String request = "1\0load\0instrument\0false\0" + path + "/" + AttachFolder.ENTRY_JAR + "=" + path + "\0";
            jvm.out().write(request.getBytes(UTF_8));
            jvm.out().flush();
            said = new String(jvm.in().readAllBytes(), UTF_8);
        }
        for (String name : List.of(AttachFolder.ERROR, AttachFolder.REPLY)) {
            String answer = MemoryLimit.read(new File(folder, name).getPath());
            if (!answer.isEmpty()) {
                boolean done = name.equals(AttachFolder.REPLY) && answer.contains("\noutcome=DONE");
                kept = done && !detaching;
                if (done && detaching) {
                    deleteFolders(true);
                    server.deleteAttachSocket();
                }
                return name + "\n" + answer;
            }
        }
        throw new IOException("It refused the agent. Java says: "
                + said.replace('\n', ' ').strip() + ". It needs the module java.instrument, and no security manager.");
    }

    void tidyUp() {
        if (created && !kept) {
            server.trigger().delete();
            delete(folder);
        }
    }

    /** Those of servers that have ended, and if asked those of this one. */
    private void deleteFolders(boolean ownToo) throws IOException {
        UserPrincipal user = Files.getOwner(Path.of("/proc/self/status"));
        File[] all = server.file("/tmp").listFiles();
        for (File other : all == null ? new File[0] : all) {
            String[] parts = other.getName().split("-", -1);
            if (other.getName().startsWith(PREFIX)
                    && parts.length == 5
                    && (other.getName().startsWith(PREFIX + server.identity() + "-")
                            ? ownToo
                            : !ServerJvm.runs(parts[2], parts[3]))
                    && Files.isDirectory(other.toPath(), LinkOption.NOFOLLOW_LINKS)
                    && Files.getOwner(other.toPath(), LinkOption.NOFOLLOW_LINKS).equals(user)) {
                delete(other);
            }
        }
    }

    private static void delete(File doomed) {
        File[] files = doomed.listFiles();
        for (File file : files == null ? new File[0] : files) {
            file.delete();
        }
        doomed.delete();
    }
}

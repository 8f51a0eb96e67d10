package dev.catbell.builder.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Asks the runner, which decides everything. A question and its answer are lists of texts, and the first text of a
 * question is one of the constants.
 *
 * <p>The classes of this package are all that the tool is given, and it may run on Java 8. They must use no other
 * class of ours, nested ones included.
 */
public final class GateClient {
    /** The variable that holds the runner's port and token. */
    public static final String ADDRESS = "CATBELL_GATE";

    /** The tool begins. The answer lists the steps that an earlier call has done. */
    public static final String HELLO = "hello";

    /** Every call of npm that the tool will make has been asked about. */
    public static final String PLANNED = "planned";

    /** The named target of Ant has finished. */
    public static final String FINISHED = "finished";

    /** The tool will delete nothing more, so the front ends may start. */
    public static final String PREPARED = "prepared";

    /** Answered once all front ends are built: the platform is about to restart its server. */
    public static final String SERVER = "server";

    /** Takes a step's module, whether it packs, and its paths. Answered once the front ends that it meets are built. */
    public static final String AWAIT = "await";

    /** The same, answered at once: {@link #NOW} or {@link #LATER}, and the parts of the paths that front ends write. */
    public static final String CHECK = "check";

    /** The answer lists the jars that a server runs, if the runner wants to hear of {@link #WRITE}. */
    public static final String GUARDED = "guarded";

    /** Takes the files and folders that a step is about to write or delete. Answered once no server runs a jar there. */
    public static final String WRITE = "write";

    /** The named step runs in this call, so another call leaves it out. */
    public static final String DONE = "done";

    /** The tool has left steps for another call. */
    public static final String LEFT = "left";

    /** Takes a call of a program. The answer is one of the next four, and the folders of the lanes concerned. */
    public static final String RUN = "run";

    /** A lane makes the same call. */
    public static final String SKIP = "skip";

    /** It installs what a lane installs too. */
    public static final String INSTALL = "install";

    /** It must run, after the lanes concerned. */
    public static final String KEEP = "keep";

    /** It is none of Node's programs. */
    public static final String OTHER = "other";

    /** The step need not wait. */
    public static final String NOW = "now";

    /** The step meets a front end that is not built yet. */
    public static final String LATER = "later";

    private GateClient() {}

    /** Asks a question that has no details. */
    public static List<String> ask(String kind) {
        return ask(kind, Collections.<String>emptyList());
    }

    /** Asks a question, and waits for the answer. It fails if the runner has ended, so that no step runs too early. */
    public static List<String> ask(String kind, List<String> details) {
        String[] address = String.valueOf(System.getenv(ADDRESS)).split(" ", -1);
        List<String> question = new ArrayList<>(details);
        question.add(0, kind);
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(
                    InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), Integer.parseInt(address[0])));
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
            out.writeUTF(address[1]);
            write(question, out);
            return read(new DataInputStream(new BufferedInputStream(socket.getInputStream())));
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Catbell ended before the front end was built, so this step was not run.", e);
        }
    }

    /** Asks {@link #AWAIT} or {@link #CHECK} about a step. */
    public static List<String> askAbout(String kind, File module, boolean packs, Collection<File> paths) {
        List<String> details = new ArrayList<>(Arrays.asList(module.getPath(), String.valueOf(packs)));
        paths.forEach(path -> details.add(path.getPath()));
        return ask(kind, details);
    }

    /** Asks {@link #WRITE}. */
    public static void askToWrite(Collection<File> paths) {
        List<String> details = new ArrayList<>();
        paths.forEach(path -> details.add(path.getPath()));
        ask(WRITE, details);
    }

    /** Asks {@link #RUN} about a command, with the variables that the build file adds for it. */
    public static List<String> askAboutRun(File folder, Map<String, String> variables, List<String> command) {
        List<String> details = new ArrayList<>();
        details.add(folder.getPath());
        variables.forEach((name, value) -> details.add(name + "=" + value));
        details.add("--");
        details.addAll(command);
        return ask(RUN, details);
    }

    /** Sends a question or an answer. */
    public static void write(List<String> texts, DataOutputStream out) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
        out.flush();
    }

    /** Receives a question or an answer. */
    public static List<String> read(DataInputStream in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            texts.add(new String(bytes, UTF_8));
        }
        return texts;
    }

    /** The path that a setting may be, cut before any wildcard; nothing if it is clearly none. */
    static Optional<File> pathOf(File base, String setting) {
        String text = setting.trim().replaceFirst("(?s)[^/\\\\]*[*?].*", "");
        if (text.isEmpty() || text.length() > 500 || text.contains("${") || text.contains("\n")) {
            return Optional.empty();
        }
        try {
            return Optional.of(base.toPath().resolve(text).normalize().toFile());
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }
}

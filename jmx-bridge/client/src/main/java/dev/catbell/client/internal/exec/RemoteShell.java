package dev.catbell.client.internal.exec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A shell on the far side, which has the functions of {@code remote.sh}. It reads its commands from the pipe. */
final class RemoteShell implements AutoCloseable {
    private static final int LONGEST_ANSWER = 16 << 20;
    private static final String END = "end";

    private final ToolProcess process;
    private final String mark = Long.toHexString(new SecureRandom().nextLong() | Long.MIN_VALUE);
    private boolean knowsFunctions;

    RemoteShell(ToolProcess process) {
        this.process = process;
    }

    ToolProcess process() {
        return process;
    }

    /** Calls a function, and gives the files and values that it shows, by name. Each argument stays one word. */
    Map<String, String> call(String function, List<String> arguments) {
        return call("", function, arguments);
    }

    /** The same, after defining more functions. */
    Map<String, String> call(String definitions, String function, List<String> arguments) {
        String words = arguments.stream()
                .map(word -> " '" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining());
        // A shell reads ahead. Inside braces it has read all before it does anything, so that nothing later is lost.
        String script = "{\n" + (knowsFunctions ? "" : "mark=" + mark + "\n" + functions()) + definitions + function
                + words + "\nsay " + END + "\n}\n";
        knowsFunctions = true;
        process.write(input -> input.write(script.getBytes(UTF_8)));
        return process.read(this::readAnswer);
    }

    /** Goes on as another user, if this one may and the image has a program for it. */
    boolean become(String user, String group) {
        boolean switched = call("become", List.of(user, group)).containsKey("switched");
        knowsFunctions = !switched;
        return switched;
    }

    @Override
    public void close() {
        process.close();
    }

    private Map<String, String> readAnswer(InputStream output) throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        String file = "";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int count = 0; count < LONGEST_ANSWER; count++) {
            int next = output.read();
            if (next < 0) {
                throw new IOException("its shell has ended");
            }
            if (next != '\n') {
                bytes.write(next);
                continue;
            }
            String line = bytes.toString(UTF_8);
            bytes.reset();
            int start = line.indexOf(mark + " ");
            String said = start < 0 ? "" : line.substring(start + mark.length() + 1);
            if (said.equals(END)) {
                process.forgetWords();
                return files;
            } else if (said.startsWith("file ")) {
                file = said.substring("file ".length());
            } else if (said.startsWith("line ")) {
                files.merge(file, said.substring("line ".length()), (earlier, later) -> earlier + "\n" + later);
            } else {
                process.noteWords(line + "\n");
            }
        }
        throw new IOException("its shell does not stop talking");
    }

    private static String functions() {
        try (InputStream script = requireNonNull(RemoteShell.class.getResourceAsStream("remote.sh"))) {
            return new String(script.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package dev.catbell.restart.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.catbell.builder.process.BuildHost;
import dev.catbell.client.attach.internal.ProcFolder;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.secrets.Secrets;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.UUID;

/** A launch that has been carried out. Its processes have a session of their own, and outlive Catbell. */
public final class StartedServer {
    /** A variable by which the processes are known, however a script hands them on. */
    static final String MARKER = "STARTED_BY_CATBELL";

    private static final int LAST_LINES = 15;
    private static final int LAST_BYTES = 16_000;

    private final Launch launch;
    private final Process process;
    private final String mark;
    private final long outputBegins;
    private List<ProcessHandle> known = List.of();

    private StartedServer(Launch launch, Process process, String mark, long outputBegins) {
        this.launch = launch;
        this.process = process;
        this.mark = mark;
        this.outputBegins = outputBegins;
    }

    /** Where a server's output goes, unless it has a file of its own. */
    public static Path outputOf(String name, CatbellHome home) {
        return home.resolve("logs").resolve(name.replaceAll("[^\\w@-]", "_") + ".out");
    }

    /** Starts it, and returns at once. */
    public static StartedServer start(Launch launch, Map<String, String> ownVariables) {
        List<String> words = new ArrayList<>();
        // Otherwise Ctrl-C, or closing the terminal, would end the server too.
        BuildHost host = BuildHost.current(ownVariables);
        host.program("/usr/bin/setsid")
                .or(() -> host.find("setsid"))
                .or(() -> host.find("nohup"))
                .filter(detach -> !host.windows())
                .ifPresent(detach -> words.add(detach.toString()));
        words.addAll(launch.command());
        String mark = UUID.randomUUID().toString();
        try {
            if (launch.appends()) {
                Files.createDirectories(requireNonNull(launch.output().getParent()));
            } else {
                AtomicFiles.writePrivate(launch.output(), new byte[0]);
            }
            File output = launch.output().toFile();
            long outputBegins = output.length();
            ProcessBuilder builder = launch.prepare(words)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(output));
            builder.environment().put(MARKER, mark);
            Process process = builder.start();
            process.getOutputStream().close();
            return new StartedServer(launch, process, mark, outputBegins);
        } catch (IOException e) {
            throw new CatbellException(
                    "'" + launch.shown() + "' could not be started in " + launch.folder() + ": " + e.getMessage(), e);
        }
    }

    /** Whether a process comes from this launch. */
    public boolean includes(long pid) {
        return pid == process.pid()
                || mark.equals(new ProcFolder(pid).environment().get(MARKER));
    }

    /** How the command itself has ended; nothing while it runs. */
    public OptionalInt exitCode() {
        return process.isAlive() ? OptionalInt.empty() : OptionalInt.of(process.exitValue());
    }

    /** Whether any of its processes still runs. */
    public boolean runs() {
        if (process.isAlive() || known.stream().anyMatch(other -> !OwnServer.hasExited(other))) {
            return true;
        }
        known = ProcessHandle.allProcesses()
                .filter(other -> includes(other.pid()) && !OwnServer.hasExited(other))
                .toList();
        return !known.isEmpty();
    }

    /** The end of what it has printed, masked. */
    public String lastLines() {
        try (RandomAccessFile file = new RandomAccessFile(launch.output().toFile(), "r")) {
            long from = Math.max(Math.min(outputBegins, file.length()), file.length() - LAST_BYTES);
            byte[] bytes = new byte[(int) (file.length() - from)];
            file.seek(from);
            file.readFully(bytes);
            // A line that was cut may have lost the name before a secret.
            List<String> lines = Secrets.maskInside(new String(bytes, UTF_8))
                    .lines()
                    .skip(from > outputBegins ? 1 : 0)
                    .toList();
            return String.join("\n", lines.subList(Math.max(0, lines.size() - LAST_LINES), lines.size()));
        } catch (IOException gone) {
            return "";
        }
    }
}

package dev.catbell.builder.process;

import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** The processes of one build: starts them, and ends them together with all that they started. */
public final class ProcessRunner {
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration LONGEST_KILL = Duration.ofSeconds(10);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(20);
    private static final Duration UNFINISHED_LINE_DELAY = Duration.ofSeconds(1);

    private final DescendantTracker descendants = new DescendantTracker();
    private boolean ending;

    /**
     * Runs a command to its end, passing on what it writes to either stream, and gives its exit code.
     *
     * @throws CatbellException if the program is missing
     * @throws CancellationException if the build's processes are being ended
     */
    public int run(ProcessCommand command, Path folder, BuildHost host, Consumer<String> lines) throws IOException {
        List<String> words = new ArrayList<>(command.words());
        words.set(0, locate(words.get(0), folder, host).toString());
        ProcessBuilder builder =
                host.launcher().prepare(words).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put(descendants.marker(), "1");
        Process process = start(builder);
        // A tool that asks a question must fail, not hang.
        process.getOutputStream().close();
        try (InputStream output = process.getInputStream()) {
            pump(process, output, new LineSplitter(LineSplitter.legacyCharset(), lines));
        }
        return process.exitValue();
    }

    /** Notes today's descendants, so that they are still known once their parents are gone. */
    public void watch() {
        descendants.refresh();
    }

    /** Asks every process to end, forces those that do not, and lets no new one start. */
    public void endAll() {
        synchronized (this) {
            ending = true;
        }
        long start = System.nanoTime();
        Set<ProcessHandle> asked = new HashSet<>();
        for (List<ProcessHandle> alive = descendants.alive(); !alive.isEmpty(); alive = descendants.alive()) {
            long waited = System.nanoTime() - start;
            if (waited > LONGEST_KILL.toNanos()) {
                return;
            }
            for (ProcessHandle process : alive) {
                if (waited > GRACE.toNanos()) {
                    process.destroyForcibly();
                } else if (asked.add(process)) {
                    process.destroy();
                }
            }
            LockSupport.parkNanos(LONGEST_PAUSE.toNanos());
        }
    }

    private synchronized Process start(ProcessBuilder builder) throws IOException {
        if (ending) {
            throw new CancellationException();
        }
        Process process = builder.start();
        descendants.add(process.toHandle());
        return process;
    }

    private static Path locate(String program, Path folder, BuildHost host) {
        if (program.contains("/") || program.contains("\\")) {
            Path file = folder.resolve(program);
            return host.program(file.toString())
                    .orElseThrow(() ->
                            new CatbellException(file + " is missing or may not be run. Check its path and rights."));
        }
        return host.find(program)
                .orElseThrow(() -> new CatbellException(
                        program + " is not on the PATH. Install it, or name another command in catbell.json."));
    }

    // Polls, because a blocking read would last as long as any server that inherited the pipe.
    private static void pump(Process process, InputStream output, LineSplitter lines) throws IOException {
        byte[] chunk = new byte[65_536];
        long lastRead = System.nanoTime();
        while (true) {
            boolean alive = process.isAlive();
            int available = output.available();
            long quiet = System.nanoTime() - lastRead;
            if (available > 0) {
                lines.accept(chunk, output.read(chunk, 0, Math.min(available, chunk.length)));
                lastRead = System.nanoTime();
            } else if (!alive) {
                lines.flush();
                return;
            } else {
                if (quiet > UNFINISHED_LINE_DELAY.toNanos()) {
                    lines.flush();
                }
                LockSupport.parkNanos(Math.min(quiet + 200_000, LONGEST_PAUSE.toNanos()));
            }
        }
    }
}

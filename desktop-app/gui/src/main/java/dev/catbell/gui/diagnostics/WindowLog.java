package dev.catbell.gui.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.client.internal.text.PrintableText;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.widgets.Formats;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.FileHandler;
import java.util.logging.Formatter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/** Keeps unexpected errors for a bug report, with secrets masked, in two files of bounded size. */
public final class WindowLog implements AutoCloseable {
    private static final int BYTES_PER_FILE = 1 << 20;
    private static final int FILES = 2;
    private static final int LONGEST_ENTRY = 32_000;
    private static final int MOST_WAITING = 100;

    private final Path folder;
    private final ThreadPoolExecutor writer = new ThreadPoolExecutor(
            0,
            1,
            10,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            new DaemonThreads("log"),
            new ThreadPoolExecutor.DiscardPolicy());
    private @Nullable FileHandler handler;

    /** No file is made before the first error. */
    public WindowLog(CatbellHome home) {
        folder = home.resolve("logs");
    }

    /** A failure's trace, with secrets masked. */
    public static String traceOf(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return Secrets.maskInside(trace.toString());
    }

    /** The file with the newest entries. */
    public Path file() {
        return folder.resolve("window-0.log");
    }

    /** Notes a failure. Any thread may call this, and it returns at once. */
    public void record(Throwable failure) {
        String heading =
                Instant.now() + " on " + Thread.currentThread().getName() + ", Java " + Runtime.version() + "\n";
        writer.execute(() -> write(heading + Formats.shortened(traceOf(failure), LONGEST_ENTRY)));
    }

    /** The newest entries. It blocks. */
    public String read() throws IOException {
        return Files.exists(file())
                ? new String(Files.readAllBytes(file()), UTF_8)
                : "Nothing unexpected has happened.";
    }

    /** Writes what still waits, for a moment at most. */
    @Override
    public void close() {
        writer.shutdown();
        try {
            if (writer.awaitTermination(1, TimeUnit.SECONDS) && handler != null) {
                handler.close();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void write(String entry) {
        try {
            if (handler == null) {
                handler = open();
            }
            handler.publish(new LogRecord(Level.SEVERE, PrintableText.of(entry)));
        } catch (IOException unwritable) {
            // The toast still has the trace.
        }
    }

    private FileHandler open() throws IOException {
        AtomicFiles.createPrivateFolder(folder);
        FileHandler opened =
                new FileHandler(folder.toString().replace("%", "%%") + "/window-%g.log", BYTES_PER_FILE, FILES, true);
        opened.setEncoding(UTF_8.name());
        opened.setFormatter(new Formatter() {
            @Override
            public String format(LogRecord entry) {
                return entry.getMessage() + "\n";
            }
        });
        return opened;
    }
}

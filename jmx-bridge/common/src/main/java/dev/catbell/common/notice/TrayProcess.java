package dev.catbell.common.notice;

import dev.catbell.common.process.ProcessLauncher;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Runs {@link TrayBalloon} in a JVM of its own, because AWT ends its JVM when the display goes away. */
final class TrayProcess {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final int POLL_MILLIS = 50;
    private static final int LONGEST_TEXT = 2000;

    private TrayProcess() {}

    static boolean show(Notice notice, Programs programs) {
        CodeSource code = TrayProcess.class.getProtectionDomain().getCodeSource();
        if (code == null) {
            return false;
        }
        try {
            ProcessBuilder builder = programs.launcher()
                    .prepare(List.of(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx32m",
                            "-XX:TieredStopAtLevel=1",
                            "-Dapple.awt.UIElement=true",
                            "-cp",
                            Path.of(code.getLocation().toURI()).toString(),
                            TrayBalloon.class.getName()))
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            // The server's agents and debug ports are not meant for this JVM.
            builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
            return handOver(notice, builder.start());
        } catch (IOException | URISyntaxException | RuntimeException cannotStart) {
            return false;
        }
    }

    private static boolean handOver(Notice notice, Process process) throws IOException {
        boolean shown = false;
        try (InputStream answer = process.getInputStream()) {
            try (DataOutputStream out = new DataOutputStream(process.getOutputStream())) {
                out.writeUTF(shortened(notice.title()));
                out.writeUTF(shortened(notice.message()));
                out.writeBoolean(notice.failure());
            }
            long end = System.nanoTime() + PATIENCE.toNanos();
            while (!shown && System.nanoTime() - end < 0 && !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                shown = answer.available() > 0 && answer.read() == TrayBalloon.SHOWN;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            if (!shown) {
                ProcessLauncher.end(process);
            }
        }
        return shown;
    }

    private static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
    }
}

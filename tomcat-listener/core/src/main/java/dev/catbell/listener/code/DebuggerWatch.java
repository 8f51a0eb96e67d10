package dev.catbell.listener.code;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Notices a debugger, which may swap code, and whose swaps stay when it has left. */
final class DebuggerWatch {
    /** The debug agent has this thread only while a debugger is connected. Java hides it, and Linux cuts its name. */
    private static final String READER = "JDWP Command Re";

    private static final Path THREADS = Path.of("/proc/self/task");

    private @Nullable Boolean debuggable;
    private boolean attached;
    private @Nullable Long lastSeen;

    void look() {
        attached = isDebuggable() && Folders.list(THREADS).stream().anyMatch(DebuggerWatch::isReader);
        if (attached) {
            lastSeen = System.nanoTime();
        }
    }

    /** Why the code that was loaded at some {@link System#nanoTime} may differ from its files; empty if there is no reason. */
    String doubtSince(long loaded) {
        if (isDebuggable() && !Files.isDirectory(THREADS)) {
            return "It accepts a debugger, which may have swapped classes.";
        }
        if (lastSeen == null || lastSeen - loaded < 0) {
            return "";
        }
        return "A debugger " + (attached ? "is" : "was") + " attached, and may have swapped classes.";
    }

    private boolean isDebuggable() {
        if (debuggable == null) {
            debuggable = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .anyMatch(option -> option.matches("-(agentlib:|Xrun|agentpath:[^=]*)jdwp.*"));
        }
        return debuggable;
    }

    private static boolean isReader(Path thread) {
        try {
            return Files.readString(thread.resolve("comm"), ISO_8859_1).startsWith(READER);
        } catch (IOException endedMeanwhile) {
            return false;
        }
    }
}

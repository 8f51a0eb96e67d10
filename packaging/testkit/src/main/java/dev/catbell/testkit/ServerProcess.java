package dev.catbell.testkit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A server's JVM, which can be started again and again. */
final class ServerProcess {
    private static final Set<String> NOT_INHERITED =
            Set.of("DISPLAY", "WAYLAND_DISPLAY", "DBUS_SESSION_BUS_ADDRESS", "XDG_RUNTIME_DIR");
    private static final int EXIT_SECONDS = 90;

    private final ProcessBuilder builder;
    private final Path output;
    private volatile @Nullable Process process;
    private volatile int printedBefore;

    ServerProcess(List<String> command, Map<String, String> variables, Path base) {
        output = base.resolve("logs/catalina.out");
        // It appends, as catalina.sh does.
        builder = new ProcessBuilder(command)
                .directory(base.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(output.toFile()));
        builder.environment().keySet().removeIf(name -> NOT_INHERITED.contains(name) || name.startsWith("CATBELL_"));
        builder.environment().putAll(variables);
    }

    String variable(String name) {
        return requireNonNull(builder.environment().get(name), name);
    }

    void launch() {
        if (isAlive()) {
            throw new IllegalStateException("The server is running already");
        }
        printedBefore = Folders.read(output).length();
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String console() {
        String all = Folders.read(output);
        return all.substring(Math.min(printedBefore, all.length()));
    }

    boolean isAlive() {
        Process current = process;
        return current != null && current.isAlive();
    }

    Process current() {
        return requireNonNull(process, "The server was never started");
    }

    void stop() {
        if (isAlive()) {
            current().destroy();
            awaitExit(current());
        }
    }

    void kill() {
        if (isAlive()) {
            List<ProcessHandle> children = current().descendants().toList();
            awaitExit(current().destroyForcibly());
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    void signal(String name) {
        try {
            if (awaitExit(new ProcessBuilder(
                                    "sh",
                                    "-c",
                                    "kill -" + name + " " + current().pid())
                            .start())
                    != 0) {
                throw new IllegalStateException("Could not send " + name + " to the server");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static int awaitExit(Process process) {
        try {
            if (!process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
                throw new IllegalStateException("The process did not exit within " + EXIT_SECONDS + " s");
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}

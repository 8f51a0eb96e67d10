package dev.catbell.acceptance.exec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.common.process.ProcessLauncher;
import dev.catbell.testkit.Folders;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the programs that a test needs, with some variables. */
public record Programs(Map<String, String> variables) {
    /** Skips a test unless it runs as root, and these programs are there. */
    public static void assumeRootWith(String... programs) {
        assumeTrue(System.getProperty("user.name").equals("root"), "Namespaces and memory limits need root.");
        for (String program : programs) {
            assumeTrue(
                    ProcessLauncher.ofThisProcess().find(program).isPresent()
                            || Files.exists(Path.of("/usr/sbin", program)),
                    program + " is missing: run 'packaging/setup containers'.");
        }
    }

    /** Writes a shell script that can be run. */
    public static Path script(Path file, String text) {
        assertThat(Folders.write(file, "#!/bin/sh\n" + text + "\n").toFile().setExecutable(true, false))
                .isTrue();
        return file;
    }

    /** A line that is split at its spaces, followed by arguments that are not. */
    public ProcessBuilder prepare(String line, Object... more) {
        List<String> words = new ArrayList<>(List.of("env"));
        words.addAll(List.of(line.split(" ", -1)));
        Stream.of(more).map(Object::toString).forEach(words::add);
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment().putAll(variables);
        // Podman's monitor leaves a file in its working folder when a container runs out of memory.
        builder.directory(variables.containsKey("HOME") ? new File(variables.get("HOME")) : null);
        return builder;
    }

    /** Starts a program, with its output in a file. */
    public Process start(Path output, String line, Object... more) {
        try {
            return prepare(line, more).redirectOutput(output.toFile()).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Shell.Run run(String line, Object... more) {
        try {
            Process process = prepare(line, more).start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Shell.Run(process.onExit().join().exitValue(), output, "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a program prints that must succeed. */
    public String ok(String line, Object... more) {
        Shell.Run run = run(line, more);
        assertThat(run.status()).as("%s%n%s", line, run.out()).isZero();
        return run.out();
    }
}

package dev.catbell.common.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * Finds programs, and prepares their start so that each word arrives as one argument, unchanged.
 *
 * @param variables those that programs are found with and get
 */
public record ProcessLauncher(Map<String, String> variables, boolean windows) {
    private static final int LONGEST_OUTPUT = 1 << 20;

    public ProcessLauncher {
        // Windows spells it "Path", and minds no letter case.
        Map<String, String> copy =
                new TreeMap<>(windows ? String.CASE_INSENSITIVE_ORDER : Comparator.<String>naturalOrder());
        copy.putAll(variables);
        variables = Collections.unmodifiableMap(copy);
    }

    /** For this system. */
    public static ProcessLauncher with(Map<String, String> variables) {
        return new ProcessLauncher(variables, SystemFamily.WINDOWS.isCurrent());
    }

    /** For this system, with this process's variables. */
    public static ProcessLauncher ofThisProcess() {
        return with(System.getenv());
    }

    /** A program on this PATH. Java alone would search its own PATH and the working folder, and miss {@code npm.cmd}. */
    public Optional<Path> find(String name) {
        return Arrays.stream(variables.getOrDefault("PATH", "").split(windows ? ";" : ":", -1))
                .filter(folder -> !folder.isBlank())
                .flatMap(folder -> program(folder.replace("\"", "") + File.separator + name).stream())
                .findFirst();
    }

    /** The program at a path, with the ending that it has on this system. */
    public Optional<Path> program(String path) {
        // Node for Windows also holds "npm", a script for other shells.
        boolean needsEnding = windows && !path.toLowerCase(Locale.ROOT).matches(".*\\.(exe|com|cmd|bat)");
        try {
            return (needsEnding ? Stream.of(".com", ".exe", ".cmd", ".bat") : Stream.of(""))
                    .map(ending -> Path.of(path + ending).toAbsolutePath())
                    .filter(file -> Files.isRegularFile(file) && (windows || Files.isExecutable(file)))
                    .findFirst();
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    /**
     * Prepares a program, by its path or its name on the PATH, with arguments that must arrive as they are.
     *
     * @throws NoSuchFileException if there is no such program
     * @throws CatbellException if it cannot be given one of the arguments
     */
    public ProcessBuilder prepare(List<String> words) throws NoSuchFileException {
        return prepare(words, List.of());
    }

    /**
     * Like {@link #prepare(List)}, with texts for people to read as the last arguments. They may come from anywhere. Where
     * a shell would act on a character of theirs, that is replaced.
     */
    public ProcessBuilder prepare(List<String> words, List<String> texts) throws NoSuchFileException {
        String name = words.get(0);
        Path program = (name.contains("/") || name.contains(File.separator) ? program(name) : find(name))
                .orElseThrow(() -> new NoSuchFileException(name, null, "There is no such program"));
        List<String> command = new ArrayList<>(words);
        command.set(0, program.toString());
        List<String> own = List.copyOf(command);
        texts.forEach(text -> command.add(ShellText.asArgumentOf(own, text)));

        ProcessBuilder builder = new ProcessBuilder(windows ? WindowsCommand.forJava(command, variables) : command);
        // A variable that is only handed on keeps its bytes, which this locale may be unable to spell.
        builder.environment().keySet().removeIf(key -> !variables.containsKey(key));
        Map<String, String> inherited = new ProcessLauncher(builder.environment(), windows).variables();
        variables.forEach((key, value) -> {
            if (!value.equals(inherited.get(key))) {
                builder.environment().keySet().removeIf(other -> windows && other.equalsIgnoreCase(key));
                builder.environment().put(key, value);
            }
        });
        return builder;
    }

    /** What a program prints; nothing if it is missing, fails or takes longer. */
    public Optional<String> output(List<String> words, Duration patience) {
        Process process;
        try {
            process = prepare(words).redirectError(Redirect.DISCARD).start();
        } catch (IOException missing) {
            return Optional.empty();
        }
        FutureTask<Optional<String>> reading = new FutureTask<>(() -> {
            process.getOutputStream().close();
            try (InputStream output = process.getInputStream()) {
                String text = new String(output.readNBytes(LONGEST_OUTPUT), UTF_8);
                return process.waitFor() == 0 ? Optional.of(text) : Optional.empty();
            }
        });
        DaemonThreads.start("output", reading);
        try {
            return reading.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException noAnswer) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } finally {
            end(process);
        }
    }

    /** Kills a process that still runs, with those that it started. */
    public static void end(Process process) {
        if (process.isAlive()) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** Leaves the variables out, which may hold secrets. */
    @Override
    public String toString() {
        return "ProcessLauncher";
    }
}

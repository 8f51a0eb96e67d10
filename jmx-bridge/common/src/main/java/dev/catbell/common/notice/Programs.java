package dev.catbell.common.notice;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Finds and runs the programs that show notices. */
final class Programs {
    private static final int PATIENCE_SECONDS = 5;

    private final Map<String, String> environment;
    private final boolean windows;

    Programs(Map<String, String> environment, boolean windows) {
        this.environment = windows ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new HashMap<>();
        this.environment.putAll(environment);
        this.windows = windows;
    }

    boolean hasVariable(String name) {
        return !environment.getOrDefault(name, "").isBlank();
    }

    /** Whether the program exists and ended in time, with status 0. */
    boolean run(List<String> command, Map<String, String> variables) {
        Optional<File> program = find(command.get(0));
        if (program.isEmpty()) {
            return false;
        }
        ProcessBuilder builder = prepare(command).redirectOutput(Redirect.DISCARD);
        builder.command().set(0, program.get().getPath());
        builder.environment().putAll(variables);
        try {
            return succeeds(builder.start());
        } catch (IOException cannotStart) {
            return false;
        }
    }

    ProcessBuilder prepare(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command)).redirectError(Redirect.DISCARD);
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder;
    }

    static void end(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private static boolean succeeds(Process process) throws IOException {
        try {
            process.getOutputStream().close();
            return process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            if (process.isAlive()) {
                end(process);
            }
        }
    }

    private Optional<File> find(String name) {
        Stream<File> places = name.contains("/") || name.contains(File.separator)
                ? Stream.of(new File(name))
                : Arrays.stream(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .filter(folder -> !folder.isBlank())
                        .map(folder -> new File(folder, name));
        List<String> endings = windows ? List.of(".com", ".exe", "") : List.of("");
        return places.flatMap(place -> endings.stream().map(ending -> new File(place + ending)))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
    }
}

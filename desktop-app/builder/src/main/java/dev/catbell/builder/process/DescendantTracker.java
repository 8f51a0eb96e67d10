package dev.catbell.builder.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;

/**
 * Keeps track of what a build has started. A process that outlives its parent leaves the tree, so those once seen are
 * remembered, and on Linux those never seen are recognised by a variable that they inherit.
 */
final class DescendantTracker {
    private static final Path PROC = Path.of("/proc");

    private final String marker =
            "CATBELL_BUILD_" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final Set<ProcessHandle> known = ConcurrentHashMap.newKeySet();
    private final Set<ProcessHandle> older = ProcessHandle.allProcesses().collect(Collectors.toUnmodifiableSet());

    /** The name of the variable to give each process. */
    String marker() {
        return marker;
    }

    void add(ProcessHandle process) {
        known.add(process);
    }

    void refresh() {
        known.removeIf(process -> !process.isAlive());
        for (ProcessHandle process : List.copyOf(known)) {
            if (process.parent().filter(known::contains).isEmpty()) {
                process.descendants().forEach(known::add);
            }
        }
    }

    List<ProcessHandle> alive() {
        ProcessHandle.allProcesses()
                .filter(process -> !older.contains(process) && !known.contains(process))
                .filter(process -> read(process, "environ").contains(marker))
                .forEach(known::add);
        refresh();
        return known.stream()
                .filter(process -> !isZombie(process) && !isSharedDaemon(process))
                .toList();
    }

    // It serves the user's other builds too, and cancels ours by itself once its client has ended.
    private static boolean isSharedDaemon(ProcessHandle process) {
        String command = process.info().commandLine().orElse("") + read(process, "cmdline");
        return command.contains("org.gradle.launcher.daemon.bootstrap.GradleDaemon")
                || command.contains("org.jetbrains.kotlin.daemon.KotlinCompileDaemon");
    }

    // In a container nobody may collect an ended orphan, and Java takes it for alive.
    private static boolean isZombie(ProcessHandle process) {
        return read(process, "status").contains("State:\tZ");
    }

    private static String read(ProcessHandle process, String file) {
        try {
            return Files.readString(PROC.resolve(process.pid() + "/" + file), StandardCharsets.ISO_8859_1);
        } catch (IOException goneOrNotOursOrNotLinux) {
            return "";
        }
    }
}

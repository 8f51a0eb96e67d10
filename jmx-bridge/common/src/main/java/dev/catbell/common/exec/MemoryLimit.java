package dev.catbell.common.exec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The memory limit of a Linux control group, such as a container's, and how much of it is taken. The helper runs this
 * class, so it has no lambda.
 *
 * @param used in bytes, without the cached files that the kernel drops before it kills
 * @param kills how many of the group's processes the kernel has killed for lack of memory
 */
public record MemoryLimit(long limit, long used, long kills) {
    private static final String ROOT = "/sys/fs/cgroup";
    /** Version 1 writes "no limit" as a number above this. */
    private static final long UNLIMITED = 1L << 60;

    /** The files of one version of control groups. */
    private record Layout(String limit, String usage, String events, String prefix, String mapped) {}

    private static final Layout VERSION_1 = new Layout(
            "/memory.limit_in_bytes", "/memory.usage_in_bytes", "/memory.oom_control", "total_", "total_mapped_file");
    private static final Layout VERSION_2 =
            new Layout("/memory.max", "/memory.current", "/memory.events", "", "file_mapped");
    private static final String STATISTICS = "/memory.stat";

    /** The files that tell the limits of a process, given the text of its {@code /proc/PID/cgroup}. */
    public static List<String> files(String groups) {
        Layout layout = layout(groups);
        List<String> files = new ArrayList<>();
        for (String folder : folders(groups)) {
            files.addAll(
                    List.of(folder + layout.limit, folder + layout.usage, folder + layout.events, folder + STATISTICS));
        }
        return files;
    }

    /** Of a process's group and those above it, the one with the least room; null if none has a limit. */
    public static @Nullable MemoryLimit tightest(String groups, Map<String, String> files) {
        Layout layout = layout(groups);
        MemoryLimit tightest = null;
        for (String folder : folders(groups)) {
            long limit = number(files.getOrDefault(folder + layout.limit, ""), "");
            if (limit > 0 && limit < UNLIMITED) {
                String statistics = files.getOrDefault(folder + STATISTICS, "");
                // A mapped file, such as the JVM's own code, would be read again at once.
                long droppable = number(statistics, layout.prefix + "inactive_file ")
                        + number(statistics, layout.prefix + "active_file ")
                        - number(statistics, layout.mapped + " ");
                MemoryLimit group = new MemoryLimit(
                        limit,
                        number(files.getOrDefault(folder + layout.usage, ""), "") - Math.max(0, droppable),
                        number(files.getOrDefault(folder + layout.events, ""), "oom_kill "));
                tightest = tightest == null || group.room() < tightest.room() ? group : tightest;
            }
        }
        return tightest;
    }

    /** The {@link #tightest} limit of a process of this machine, by its id or as {@code self}. */
    public static @Nullable MemoryLimit of(String process) {
        String groups = read("/proc/" + process + "/cgroup");
        Map<String, String> contents = new HashMap<>();
        for (String file : files(groups)) {
            contents.put(file, read(file));
        }
        return tightest(groups, contents);
    }

    /** A small file of the kernel's; empty if it cannot be read. */
    public static String read(String file) {
        try (InputStream in = new FileInputStream(file)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException missingOrHidden) {
            return "";
        }
    }

    /** The number after a label at the start of a line, as the kernel's files have them; 0 if there is none. */
    public static long number(String text, String label) {
        int start = ("\n" + text).indexOf("\n" + label);
        if (start < 0) {
            return 0;
        }
        String rest = text.substring(start + label.length()).stripLeading();
        int end = 0;
        while (end < rest.length() && Character.isDigit(rest.charAt(end))) {
            end++;
        }
        // The longest numbers mean "no limit", and overflow.
        return end == 0 ? 0 : end > 18 ? Long.MAX_VALUE : Long.parseLong(rest.substring(0, end));
    }

    /** The bytes that are left. */
    public long room() {
        return Math.max(0, limit - used);
    }

    private static Layout layout(String groups) {
        return path(groups, "memory") != null ? VERSION_1 : VERSION_2;
    }

    /** A container sees its own group at the top, whatever path the process names. */
    private static List<String> folders(String groups) {
        String path = path(groups, "memory");
        String top = path != null ? ROOT + "/memory" : ROOT;
        path = path != null ? path : path(groups, "");
        List<String> folders = new ArrayList<>();
        while (path != null && path.length() > 1 && path.startsWith("/") && !path.contains("..")) {
            folders.add(top + path);
            path = path.substring(0, path.lastIndexOf('/'));
        }
        folders.add(top);
        return folders;
    }

    private static @Nullable String path(String groups, String controller) {
        for (String line : groups.split("\n", -1)) {
            String[] parts = line.split(":", 3);
            if (parts.length == 3 && List.of(parts[1].split(",", -1)).contains(controller)) {
                return parts[2];
            }
        }
        return null;
    }
}

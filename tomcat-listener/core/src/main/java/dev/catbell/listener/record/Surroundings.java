package dev.catbell.listener.record;

import dev.catbell.common.exec.MemoryLimit;
import dev.catbell.common.files.Folders;
import dev.catbell.common.process.SystemFamily;
import dev.catbell.common.record.LastSign;
import dev.catbell.listener.host.ProcessMemory;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What lies around this process, and would tell of its end: its files, its JVM's options and its container. */
final class Surroundings {
    private final long pid = ProcessHandle.current().pid();
    private final List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
    private final Path base;
    private final String output;
    private final String fleeting;

    Surroundings(Path base, Path stateFolder) {
        this.base = base;
        output = standardOutput();
        fleeting = whyFleeting(Folders.real(stateFolder).toString(), MemoryLimit.read("/proc/self/mountinfo"));
    }

    String fleeting() {
        return fleeting;
    }

    /** Spring Boot's own file, or else the standard output, or else Tomcat's newest. */
    String logFile() {
        String boots = System.getProperty("LOG_FILE", "");
        if (!boots.isEmpty() || !output.isEmpty()) {
            return boots.isEmpty() ? output : new File(boots).getAbsolutePath();
        }
        return Folders.list(base.resolve("logs")).stream()
                .filter(file -> Folders.name(file).startsWith("catalina."))
                .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                .map(Path::toString)
                .orElse("");
    }

    LastSign sign(long now, LastSign.Phase phase, String logFile, List<String> inFlight) {
        Optional<MemoryLimit> limit = ProcessMemory.limit();
        return new LastSign(
                now,
                pid,
                phase,
                logFile,
                fleeting,
                output,
                output.isEmpty() ? 0 : new File(output).length(),
                crashFiles(),
                heapDump(),
                options.contains("-XX:+ExitOnOutOfMemoryError"),
                limit.isPresent() ? container() : "",
                limit.map(MemoryLimit::used).orElse(-1L),
                limit.map(MemoryLimit::limit).orElse(-1L),
                limit.map(MemoryLimit::kills).orElse(0L),
                inFlight);
    }

    /** The count of memory kills in an earlier process's control group, if this one is in the same; otherwise -1. */
    long killsWhere(LastSign earlier) {
        return ProcessMemory.limit()
                .filter(limit -> earlier.container().equals(container()))
                .map(MemoryLimit::kills)
                .orElse(-1L);
    }

    /** Judges by the mount that holds a folder, from the text of {@code /proc/self/mountinfo}. */
    static String whyFleeting(String folder, String mounts) {
        String holder = "";
        int longest = -1;
        for (String line : mounts.lines().toList()) {
            String[] fields = line.split(" ", -1);
            String point = fields.length > 4 ? fields[4].replace("\\040", " ") : "?";
            if ((folder + "/").startsWith(point.equals("/") ? point : point + "/") && point.length() >= longest) {
                holder = line;
                longest = point.length();
            }
        }
        if (holder.contains("kubernetes.io~empty-dir")) {
            return "it is an emptyDir, which goes with the pod";
        }
        if (holder.contains(" - tmpfs ")) {
            return "it is in memory";
        }
        return holder.contains(" - overlay ") || holder.contains(" - fuse.fuse-overlayfs ")
                ? "it is in a container's own file system, which goes with the container"
                : "";
    }

    /** The group's path, with the start of the container's first process, since a restarted container has a new count. */
    private static String container() {
        String first = MemoryLimit.read("/proc/1/stat");
        String began = Stream.of(first.substring(first.lastIndexOf(')') + 1).split(" ", -1))
                .skip(20)
                .findFirst()
                .orElse("");
        return Integer.toHexString(MemoryLimit.read("/proc/self/cgroup").hashCode()) + "/" + began;
    }

    private List<String> crashFiles() {
        String usual = "hs_err_pid" + pid + ".log";
        return Stream.concat(
                        option("ErrorFile").stream(),
                        Stream.of(
                                usual,
                                SystemFamily.WINDOWS.isCurrent()
                                        ? System.getenv("TEMP") + "\\" + usual
                                        : "/tmp/" + usual))
                .map(file -> new File(file).getAbsolutePath())
                .distinct()
                .toList();
    }

    private String heapDump() {
        if (!options.contains("-XX:+HeapDumpOnOutOfMemoryError")) {
            return "";
        }
        File place = new File(option("HeapDumpPath").orElse("")).getAbsoluteFile();
        return (place.isDirectory() ? new File(place, "java_pid" + pid + ".hprof") : place).getPath();
    }

    private Optional<String> option(String name) {
        String beginning = "-XX:" + name + "=";
        return options.stream()
                .filter(option -> option.startsWith(beginning))
                .reduce((first, last) -> last)
                .map(option -> option.substring(beginning.length()).replace("%p", Long.toString(pid)));
    }

    /** Outside Linux, the file that Tomcat's own script uses. */
    private String standardOutput() {
        Path file = SystemFamily.LINUX.isCurrent()
                ? Folders.real(Path.of("/proc/self/fd/1"))
                : base.resolve("logs/catalina.out");
        return Files.isRegularFile(file) && !file.startsWith("/proc") ? file.toString() : "";
    }
}

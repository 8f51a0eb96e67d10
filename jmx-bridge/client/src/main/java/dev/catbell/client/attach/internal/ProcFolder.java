package dev.catbell.client.attach.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What Linux tells of one process. Whatever cannot be read, because it has ended or is another user's, is empty. */
public final class ProcFolder {
    private static final Path PROC = Path.of("/proc");
    private static final Path SELF = PROC.resolve("self");
    private static final long SIGQUIT_BIT = 1 << 2;

    private final long pid;
    private final Path folder;
    private final String status;

    public ProcFolder(long pid) {
        this.pid = pid;
        folder = PROC.resolve(Long.toString(pid));
        status = read(folder.resolve("status"));
    }

    /** Whether this system has such folders. */
    public static boolean exists() {
        return Files.exists(SELF.resolve("status"));
    }

    /** A small file's text; empty if it cannot be read. */
    public static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException goneOrHidden) {
            return "";
        }
    }

    /** Whether it has exited with all its threads, and so has let go of its ports and files. */
    public boolean hasExited() {
        return !isLiveProcess() && threadCount() <= 1;
    }

    /** Each thread has a folder too, and so has a process that has ended and was not yet waited for. */
    boolean isLiveProcess() {
        return field("Tgid").equals(Long.toString(pid)) && !field("State").startsWith("Z");
    }

    int threadCount() {
        return field("Threads").isEmpty() ? 0 : Integer.parseInt(field("Threads"));
    }

    /** The effective user id. */
    String userId() {
        String[] ids = field("Uid").split("\\s+", -1);
        return ids.length > 1 ? ids[1] : "";
    }

    public List<String> commandLine() {
        return List.of(read(folder.resolve("cmdline")).replaceFirst("\0\\z", "").split("\0", -1));
    }

    /** The variables that it was started with. They may hold secrets. */
    public Map<String, String> environment() {
        Map<String, String> variables = new LinkedHashMap<>();
        Stream.of(read(folder.resolve("environ")).split("\0"))
                .map(entry -> entry.split("=", 2))
                .filter(pair -> pair.length == 2 && !pair[0].isEmpty())
                .forEach(pair -> variables.putIfAbsent(pair[0], pair[1]));
        return variables;
    }

    public Optional<Path> program() {
        return link(folder.resolve("exe"));
    }

    /** Where its standard output goes, if that is a file. */
    public Optional<Path> outputFile() {
        return link(folder.resolve("fd/1")).filter(Path::isAbsolute).filter(Files::isRegularFile);
    }

    /** The systemd unit that it runs in, such as {@code shop.service}; empty if there is none. */
    public String unit() {
        return Stream.of(read(folder.resolve("cgroup")).split("[/\n]"))
                .filter(part -> part.endsWith(".service") || part.endsWith(".scope"))
                .reduce("", (outer, inner) -> inner);
    }

    /** The options that the JVM takes from a variable. */
    List<String> optionsIn(String variable) {
        return Stream.ofNullable(environment().get(variable))
                .flatMap(value -> Stream.of(value.split("\\s+")))
                .toList();
    }

    /** The names of its threads, which Linux cuts off after 15 characters. */
    Set<String> threadNames() {
        return Folders.list(folder.resolve("task")).stream()
                .map(task -> read(task.resolve("comm")).strip())
                .collect(Collectors.toSet());
    }

    public Optional<Path> workingDirectory() {
        return link(folder.resolve("cwd"));
    }

    public boolean mayInspect() {
        return workingDirectory().isPresent();
    }

    /** The JVM's library, if the process has loaded one. It may have been deleted by an update since. */
    public Optional<Path> jvmLibrary() {
        return read(folder.resolve("maps"))
                .lines()
                .filter(line -> line.contains("/libjvm.so"))
                .map(line -> Path.of(line.substring(line.indexOf('/'))))
                .findFirst();
    }

    /** Whether it is in the same namespace of this kind as this process. */
    public boolean sharesNamespace(String kind) {
        return link(folder.resolve("ns").resolve(kind))
                .equals(link(SELF.resolve("ns").resolve(kind)));
    }

    /** Whether it has another id for itself than it has here, as in a container. Every user may see that. */
    public boolean hasOwnProcessIds() {
        return field("NSpid").contains("\t");
    }

    /** Whether a signal or a native debugger has suspended it. */
    public boolean isStopped() {
        return field("State").toLowerCase(Locale.ROOT).startsWith("t");
    }

    public boolean catchesQuit() {
        return !field("SigCgt").isEmpty()
                && new BigInteger(field("SigCgt"), 16)
                                .and(BigInteger.valueOf(SIGQUIT_BIT))
                                .signum()
                        != 0;
    }

    /** With its socket open, a JVM is attached to without a signal. Some JDKs look for it only in their own /tmp. */
    public boolean hasAttachSocket() {
        return Files.exists(folder.resolve("root/tmp/.java_pid" + pid))
                && Files.exists(Path.of("/tmp/.java_pid" + pid));
    }

    private String field(String name) {
        int start = status.indexOf("\n" + name + ":");
        return start < 0
                ? ""
                : status.substring(start + name.length() + 2, status.indexOf('\n', start + 1))
                        .strip();
    }

    private static Optional<Path> link(Path link) {
        try {
            return Optional.of(Files.readSymbolicLink(link));
        } catch (IOException goneOrHidden) {
            return Optional.empty();
        }
    }
}

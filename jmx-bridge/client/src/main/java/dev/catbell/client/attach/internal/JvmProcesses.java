package dev.catbell.client.attach.internal;

import com.sun.tools.attach.VirtualMachine;
import com.sun.tools.attach.VirtualMachineDescriptor;
import dev.catbell.common.process.ProcessIds;
import dev.catbell.common.process.SystemFamily;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Looks at this machine's processes. It signals none of them. */
public final class JvmProcesses {
    /** Even the smallest JVM has more, so most processes need no closer look. */
    private static final int FEWEST_THREADS = 8;

    private JvmProcesses() {}

    /** Those that run Tomcat, by process id. */
    public static List<JvmProcess> runningTomcat() {
        return running(JvmProcess::runsTomcat);
    }

    /** Those that run Tomcat or a web server that Catbell does not serve, by process id. */
    public static List<JvmProcess> runningAServer() {
        return running(process -> process.runsTomcat() || process.otherServer().isPresent());
    }

    private static List<JvmProcess> running(Predicate<JvmProcess> wanted) {
        Stream<JvmProcess> processes;
        if (ProcFolder.exists()) {
            processes = ProcessHandle.allProcesses().flatMap(handle -> {
                ProcFolder proc = new ProcFolder(handle.pid());
                return proc.threadCount() < FEWEST_THREADS ? Stream.empty() : Stream.of(onLinux(handle, proc));
            });
        } else if (SystemFamily.WINDOWS.isCurrent()) {
            processes = WindowsJvms.all();
        } else {
            Map<Long, String> listed = listedByTheJdk();
            processes = ProcessHandle.allProcesses().map(handle -> elsewhere(handle, listed));
        }
        return processes
                .filter(process -> process.pid() != ProcessHandle.current().pid() && wanted.test(process))
                .sorted(Comparator.comparingLong(JvmProcess::pid))
                .toList();
    }

    /** One process, whatever it runs. */
    public static Optional<JvmProcess> find(long pid) {
        Optional<ProcessHandle> handle = pid > 0 && pid <= Integer.MAX_VALUE ? ProcessIds.find(pid) : Optional.empty();
        if (SystemFamily.WINDOWS.isCurrent()) {
            return handle.map(WindowsJvms::describe);
        }
        if (!ProcFolder.exists()) {
            return handle.map(found -> elsewhere(found, listedByTheJdk()));
        }
        ProcFolder proc = new ProcFolder(pid);
        return handle.filter(found -> proc.isLiveProcess()).map(found -> onLinux(found, proc));
    }

    /** This user's JVMs that accept agents, each with its main class or jar and its arguments. */
    public static Map<Long, String> listedByTheJdk() {
        Map<Long, String> commands = new HashMap<>();
        if (ModuleLayer.boot().findModule("jdk.attach").isPresent()) {
            for (VirtualMachineDescriptor jvm : VirtualMachine.list()) {
                commands.put(Long.valueOf(jvm.id()), jvm.displayName());
            }
        }
        return commands;
    }

    /** The JDK's own account of a command line is empty when that is long. */
    private static JvmProcess onLinux(ProcessHandle handle, ProcFolder proc) {
        List<String> options = new ArrayList<>(proc.optionsIn("JAVA_TOOL_OPTIONS"));
        options.addAll(proc.optionsIn("JDK_JAVA_OPTIONS"));
        options.addAll(proc.commandLine());
        options.addAll(proc.optionsIn("_JAVA_OPTIONS"));
        return new JvmProcess(
                handle.pid(),
                handle.info().user().orElse(proc.userId()),
                proc.userId().equals(new ProcFolder(ProcessHandle.current().pid()).userId()),
                options,
                proc.workingDirectory().orElse(Path.of("")),
                proc.threadNames(),
                "");
    }

    private static JvmProcess elsewhere(ProcessHandle handle, Map<Long, String> listed) {
        ProcessHandle.Info info = handle.info();
        List<String> options = new ArrayList<>(info.command().stream().toList());
        info.arguments().ifPresent(arguments -> options.addAll(List.of(arguments)));
        boolean ownUser = listed.containsKey(handle.pid())
                || info.user().equals(ProcessHandle.current().info().user());
        return new JvmProcess(
                handle.pid(), info.user().orElse("another user"), ownUser, options, Path.of(""), Set.of(), "");
    }
}

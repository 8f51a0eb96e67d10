package dev.catbell.client.attach.internal;

import dev.catbell.client.internal.windows.CommandLineWords;
import dev.catbell.client.internal.windows.WindowsProcess;
import dev.catbell.client.internal.windows.WindowsService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The JVMs on Windows: Java's own programs, and the services that hold a Tomcat. */
final class WindowsJvms {
    private WindowsJvms() {}

    static Stream<JvmProcess> all() {
        Map<Long, JvmProcess> services = services();
        return Stream.concat(
                services.values().stream(),
                ProcessHandle.allProcesses()
                        .filter(handle -> !services.containsKey(handle.pid()))
                        .filter(handle -> isJava(handle.info().command().orElse("")))
                        .map(WindowsJvms::plain));
    }

    static JvmProcess describe(ProcessHandle handle) {
        JvmProcess service = services().get(handle.pid());
        return service != null ? service : plain(handle);
    }

    /** The java.exe that Oracle's installer puts on the PATH only starts the real one, with the same line. */
    private static boolean isJava(String program) {
        return program.matches("(?i).*\\\\javaw?\\.exe") && !program.contains("\\javapath");
    }

    private static Map<Long, JvmProcess> services() {
        Map<Long, JvmProcess> running = new HashMap<>();
        for (WindowsService service : WindowsService.all()) {
            service.pid()
                    .ifPresent(pid -> running.put(
                            pid,
                            new JvmProcess(
                                    pid,
                                    service.account(),
                                    false,
                                    List.of("-Dcatalina.base=" + service.base()),
                                    service.base(),
                                    Set.of(),
                                    service.name())));
        }
        return running;
    }

    private static JvmProcess plain(ProcessHandle handle) {
        ProcessHandle.Info info = handle.info();
        Optional<WindowsProcess> process = WindowsProcess.of(handle.pid());
        List<String> options = new ArrayList<>(info.command().stream().toList());
        process.ifPresent(found -> CommandLineWords.of(found.commandLine()).texts().stream()
                .skip(1)
                .forEach(options::add));
        return new JvmProcess(
                handle.pid(),
                info.user().orElse("another user"),
                info.user().equals(ProcessHandle.current().info().user()),
                options,
                Path.of(process.map(WindowsProcess::workingDirectory).orElse("")),
                Set.of(),
                "");
    }
}

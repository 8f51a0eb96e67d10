package dev.catbell.restart.server;

import dev.catbell.client.attach.internal.ProcFolder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises a server that another program has started and looks after, and which is therefore not ours to end. */
final class Supervisors {
    private static final Pattern IDE_PROGRAM =
            Pattern.compile("(?i)idea(64)?|eclipse|SpringTool\\w*|netbeans(64)?|code|codium");
    private static final Pattern IDE_CLASS = Pattern.compile(
            "com\\.intellij\\.idea\\.Main|org\\.netbeans\\.Main|.*org\\.eclipse\\.equinox\\.launcher(_[^/:]*\\.jar|\\.Main)");
    private static final Pattern IDE_OPTION = Pattern.compile(
            "-javaagent:.*idea_rt\\.jar.*|-Dwtp\\.deploy=.*|-Dspring\\.boot\\.project\\.name=.*|-agentlib:jdwp=.*server=n.*");
    private static final Pattern BUILD_TOOL = Pattern.compile(
            "org\\.codehaus\\.plexus\\.classworlds\\.launcher\\.Launcher|org\\.gradle\\.launcher\\.daemon\\.bootstrap\\.GradleDaemon");
    private static final Pattern SUPERVISOR = Pattern.compile("supervisord|runsv|s6-supervise|jsvc.*|supervise");

    /** A desktop runs its terminals and logins as units too. */
    private static final Pattern NO_SERVICE =
            Pattern.compile(".*\\.scope|app-.*|.*terminal.*|sshd?(@.*)?\\.service|user@.*");

    private Supervisors() {}

    /** What is known of one process. {@code parent} is that one's command line. */
    record Facts(long pid, List<String> options, Map<String, String> variables, String unit, List<String> parent) {
        static Facts of(long pid) {
            ProcFolder process = new ProcFolder(pid);
            List<String> parent = ProcessHandle.of(pid)
                    .flatMap(ProcessHandle::parent)
                    .map(handle -> new ProcFolder(handle.pid()).commandLine())
                    .orElse(List.of());
            return new Facts(pid, process.commandLine(), process.environment(), process.unit(), parent);
        }

        @Override
        public String toString() {
            return "process " + pid;
        }
    }

    /** Who has started it and what the user does there, as the end of a sentence; nothing if it was started by hand. */
    static Optional<String> of(Facts server, Facts self) {
        if (server.variables().containsKey(StartedServer.MARKER)) {
            return Optional.empty();
        }
        String parent = server.parent().isEmpty() ? "" : server.parent().get(0).replaceFirst(".*/", "");
        if (server.pid() == 1) {
            return Optional.of("is the main process of a container. Restart the container");
        }
        if (server.options().stream().anyMatch(IDE_OPTION.asMatchPredicate())
                || IDE_PROGRAM.matcher(parent).matches()
                || server.parent().stream().anyMatch(IDE_CLASS.asMatchPredicate())) {
            return Optional.of("was started by an IDE. Press Rerun or Restart there");
        }
        if (server.parent().stream().anyMatch(BUILD_TOOL.asMatchPredicate())) {
            return Optional.of(
                    "was started by Maven or Gradle. Press Ctrl-C in its terminal, and run that command again");
        }
        if (isService(server, self)) {
            return Optional.of("was started by systemd. Run 'systemctl restart "
                    + (server.unit().isEmpty() ? "UNIT" : server.unit()) + "'");
        }
        if (server.variables().containsKey("SUPERVISOR_PROCESS_NAME")) {
            return Optional.of("was started by supervisord. Run 'supervisorctl restart "
                    + server.variables().get("SUPERVISOR_PROCESS_NAME") + "'");
        }
        boolean supervised =
                SUPERVISOR.matcher(parent).matches() || server.variables().containsKey("pm_id");
        return supervised ? Optional.of("was started by a service manager. Restart it there") : Optional.empty();
    }

    private static boolean isService(Facts server, Facts self) {
        String invocation = server.variables().get("INVOCATION_ID");
        return Long.toString(server.pid()).equals(server.variables().get("SYSTEMD_EXEC_PID"))
                || (invocation != null
                        && !invocation.equals(self.variables().get("INVOCATION_ID"))
                        && !NO_SERVICE.matcher(server.unit()).matches());
    }
}

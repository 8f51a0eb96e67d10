package dev.catbell.restart.server;

import static java.util.Objects.requireNonNull;

import dev.catbell.client.Catbell;
import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.client.attach.internal.JvmProcesses;
import dev.catbell.client.attach.internal.ProcFolder;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.SapTree;
import dev.catbell.common.text.Durations;
import dev.catbell.restart.project.LocalNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** A server that the user started by hand, with the way to start it again. */
public record OwnServer(String name, ProcessHandle process, Launch launch) {
    private static final Duration LONGEST_STOP = Duration.ofMinutes(5);
    private static final Duration PAUSE = Duration.ofMillis(20);
    private static final String OVERRIDE = ", or name a \"restart\" command in catbell.json.";

    /**
     * Reads how a node was started.
     *
     * @throws CatbellException if it is not ours to end, with what the user does instead
     */
    public static OwnServer of(LocalNode node, Catbell catbell) {
        ProcFolder proc = new ProcFolder(node.pid());
        if (!ProcFolder.exists()) {
            throw notOurs(node, "runs on a system that does not tell how it was started. Restart it yourself");
        }
        Optional<ProcessHandle> handle = ProcessHandle.of(node.pid());
        if (handle.isPresent() && !proc.mayInspect()) {
            throw notOurs(node, "runs as another user. Restart it as that user");
        }
        // The id that a container's server gives may be that of any process here.
        JvmProcess jvm = JvmProcesses.find(node.pid())
                .filter(found -> handle.isPresent() && found.hasListener() && proc.sharesNamespace("pid"))
                .orElseThrow(() -> notOurs(node, "runs in a container. Restart the container"));
        Supervisors.of(
                        Supervisors.Facts.of(node.pid()),
                        Supervisors.Facts.of(ProcessHandle.current().pid()))
                .ifPresent(who -> {
                    throw notOurs(node, who);
                });
        Launch launch = launchOf(node, jvm, proc, catbell);
        if (!launch.isSpellable()) {
            throw notOurs(
                    node, "was started with letters that this locale cannot pass on. Run Catbell with LANG=C.UTF-8");
        }
        return new OwnServer(node.name(), handle.orElseThrow(), launch);
    }

    /** Whether its process has gone. */
    public boolean hasExited() {
        return hasExited(process);
    }

    /**
     * Asks it to stop, and waits until it has exited. It is never killed.
     *
     * @throws CatbellException if it still runs after some minutes
     */
    public void stop() throws InterruptedException {
        Deadline deadline = new Deadline(LONGEST_STOP);
        // SAP Commerce's wrapper would start a JVM again that ends by itself.
        Optional<ProcessHandle> wrapper = process.parent()
                .filter(parent -> !launch.stop().isEmpty())
                .filter(parent -> parent.info().command().orElse("").matches(".*/wrapper[^/]*"));
        if (!launch.stop().isEmpty() && !hasExited()) {
            runStopCommand(deadline);
        }
        wrapper.orElse(process).destroy();
        while (!hasExited() || !wrapper.map(OwnServer::hasExited).orElse(true)) {
            if (deadline.left().isZero()) {
                throw new CatbellException(name + " (process " + process.pid() + ") has not stopped within "
                        + Durations.format(LONGEST_STOP)
                        + ", and was not killed. 'catbell threads' tells what it waits for.");
            }
            Thread.sleep(PAUSE.toMillis());
        }
        // The script takes a process that its parent has not collected for one that runs.
        launch.pidFile()
                .filter(file -> ProcFolder.read(file).strip().equals(Long.toString(process.pid())))
                .ifPresent(file -> file.toFile().delete());
    }

    static boolean hasExited(ProcessHandle process) {
        return !process.isAlive() || (ProcFolder.exists() && new ProcFolder(process.pid()).hasExited());
    }

    private void runStopCommand(Deadline deadline) throws InterruptedException {
        try {
            Process script = launch.prepare(launch.stop())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            script.getOutputStream().close();
            if (!script.waitFor(deadline.left().toMillis(), TimeUnit.MILLISECONDS)) {
                script.destroy();
            }
        } catch (IOException e) {
            throw FileErrors.explain("run", Path.of(launch.stop().get(0)), e);
        }
    }

    private static Launch launchOf(LocalNode node, JvmProcess jvm, ProcFolder proc, Catbell catbell) {
        List<String> command = new ArrayList<>(proc.commandLine());
        if (!command.get(0).startsWith("/")) {
            proc.program().ifPresent(program -> command.set(0, program.toString()));
        }
        Map<String, String> variables = new LinkedHashMap<>(proc.environment());
        boolean attached = catbell.attacher().isAttached(node.pid());
        if (attached) {
            variables.put("CATBELL_HOME", catbell.home().root().toString());
            variables.put("CATBELL_NODE_NAME", node.status().name());
            variables.put("CATBELL_GROUPS", String.join(",", node.status().groups()));
        }
        Path ownOutput = StartedServer.outputOf(node.name(), catbell.home());
        Path output = proc.outputFile().orElse(ownOutput);
        // A build may have deleted the folder and made it again.
        Path folder = Path.of(jvm.workingDirectory().toString().replaceFirst(" \\(deleted\\)$", ""));
        Launch plain = new Launch(
                command,
                folder,
                variables,
                output,
                !output.equals(Folders.real(ownOutput)) && !output.equals(ownOutput),
                List.of(),
                Optional.empty());
        Optional<Launch> script = hybrisServer(node, jvm, plain).or(() -> CatalinaScript.of(jvm, plain));
        if (script.isEmpty() && jvm.property("wrapper.key").isPresent()) {
            throw notOurs(node, "was started by a service wrapper. Restart it there");
        }
        if (attached && script.isEmpty()) {
            command.add(1, catbell.attacher().agentOption());
        } else if (attached) {
            // A script may set its own options in place of ours, but every JVM reads these.
            script.get()
                    .variables()
                    .merge(
                            "JDK_JAVA_OPTIONS",
                            "\"" + catbell.attacher().agentOption() + "\"",
                            (own, agent) -> own + " " + agent);
        }
        return script.orElse(plain);
    }

    private static Optional<Launch> hybrisServer(LocalNode node, JvmProcess jvm, Launch plain) {
        return SapTree.around(Path.of(node.announcement().base()))
                .map(tree -> tree.platform().resolve("hybrisserver.sh"))
                .filter(Files::isRegularFile)
                .map(script -> {
                    // As it comes out of SAP's zip file, it may lack the right to be run.
                    List<String> program = Files.isExecutable(script)
                            ? List.of(script.toString())
                            : List.of("bash", script.toString());
                    Function<String, List<String>> with = mode ->
                            Stream.concat(program.stream(), Stream.of(mode)).toList();
                    boolean debugs =
                            jvm.options().stream().anyMatch(option -> option.matches("-(agentlib:|Xrun)jdwp.*"));
                    return new Launch(
                            with.apply(debugs ? "debug" : "start"),
                            requireNonNull(script.getParent()),
                            plain.variables(),
                            plain.output(),
                            plain.appends(),
                            with.apply("stop"),
                            Optional.empty());
                });
    }

    private static CatbellException notOurs(LocalNode node, String why) {
        return new CatbellException(node.name() + " " + why + OVERRIDE);
    }
}

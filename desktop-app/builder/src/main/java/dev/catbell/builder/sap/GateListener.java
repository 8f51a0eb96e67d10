package dev.catbell.builder.sap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.BuildListener;
import org.apache.tools.ant.Project;
import org.jspecify.annotations.Nullable;

/**
 * Runs inside the platform's Ant. It tells the runner when {@code clean} has finished, and holds {@code server} and
 * {@code production} until the front ends are built, so that one Ant run gets the user's targets as they are.
 *
 * <p>This one class file is all that Ant is given: it must use no other class of ours, nested ones included.
 */
public final class GateListener implements BuildListener {
    /** Printed once the front ends may start. */
    public static final String CLEANED = "##catbell:cleaned";

    /** Printed when Ant begins to wait. */
    public static final String HOLDING = "##catbell:holding";

    /** The variable that names the target after which the front ends start. */
    public static final String AFTER_TARGET = "CATBELL_GATE_AFTER";

    /** The variable that names the file whose appearance ends the wait. */
    public static final String OPEN_FILE = "CATBELL_GATE_FILE";

    /** The variable that holds the runner's process id. */
    public static final String RUNNER = "CATBELL_GATE_RUNNER";

    private static final Set<String> HELD = Set.of("server", "production");

    // Ant has replaced System.out with a stream into its own log.
    private final PrintStream runner = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    private @Nullable Project main;

    @Override
    public void buildStarted(BuildEvent event) {
        main = event.getProject();
    }

    @Override
    public void targetStarted(BuildEvent event) {
        holdIfNeeded(event.getTarget().getName());
    }

    @Override
    public void taskStarted(BuildEvent event) {
        // A target may also reach the same work as a macro.
        holdIfNeeded(event.getTask().getTaskName());
    }

    @Override
    public void targetFinished(BuildEvent event) {
        if (event.getProject().equals(main)
                && event.getException() == null
                && event.getTarget().getName().equals(System.getenv(AFTER_TARGET))) {
            runner.print(CLEANED + "\n");
        }
    }

    @Override
    public void taskFinished(BuildEvent event) {}

    @Override
    public void messageLogged(BuildEvent event) {}

    @Override
    public void buildFinished(BuildEvent event) {}

    private void holdIfNeeded(@Nullable String name) {
        if (name == null || !HELD.contains(name)) {
            return;
        }
        Path open = Path.of(requireNonNull(System.getenv(OPEN_FILE)));
        long runnerId = Long.parseLong(requireNonNull(System.getenv(RUNNER)));
        if (!Files.exists(open)) {
            runner.print(HOLDING + "\n");
        }
        while (!Files.exists(open)) {
            if (ProcessHandle.of(runnerId).isEmpty()) {
                throw new BuildException("Catbell ended before the front end was built, so " + name + " was not run.");
            }
            java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
        }
    }
}

package dev.catbell.builder.gate;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.BuildListener;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.RuntimeConfigurable;
import org.apache.tools.ant.Task;
import org.jspecify.annotations.Nullable;

/**
 * Runs inside Ant. It reports each finished target, and holds what needs the front ends, so that one Ant run gets the
 * user's targets as they are: on SAP Commerce {@code server} and {@code production}, and elsewhere each task that copies
 * or packs a front end's files.
 */
public final class AntGate implements BuildListener {
    /** The property of Ant that is set for the platform's build. */
    public static final String PLATFORM = "catbell.gate.platform";

    private static final List<String> SERVING = Arrays.asList("server", "production");

    private static final List<String> PACKING =
            Arrays.asList("jar", "war", "ear", "zip", "tar", "copy", "sync", "move", "copydir", "exec", "apply");

    private static final List<String> WRITING =
            Arrays.asList("jar", "war", "zip", "jarjar", "copy", "sync", "move", "delete");
    private static final List<String> DESTINATIONS =
            Arrays.asList("destfile", "jarfile", "warfile", "zipfile", "tofile", "todir");

    private @Nullable Project main;

    @Override
    public void buildStarted(BuildEvent event) {
        main = event.getProject();
        GateClient.ask(GateClient.HELLO);
    }

    @Override
    public void targetStarted(BuildEvent event) {
        holdServer(event.getProject(), event.getTarget().getName());
    }

    @Override
    public void taskStarted(BuildEvent event) {
        Task task = event.getTask();
        String name = task.getTaskName();
        // A target may also reach the same work as a macro.
        holdServer(event.getProject(), name);
        if (!isPlatform(event.getProject()) && PACKING.contains(task.getTaskType())) {
            File base = task.getProject().getBaseDir();
            List<File> paths = new ArrayList<>();
            boolean known = collect(task.getRuntimeConfigurableWrapper(), task.getProject(), base, paths);
            if (!known) {
                paths.add(base);
            }
            GateClient.askAbout(GateClient.AWAIT, base, true, paths);
        }
        if (!isPlatform(event.getProject()) && WRITING.contains(task.getTaskType())) {
            GateClient.askToWrite(written(task));
        }
    }

    @Override
    public void targetFinished(BuildEvent event) {
        if (event.getProject().equals(main) && event.getException() == null) {
            GateClient.ask(
                    GateClient.FINISHED,
                    Collections.singletonList(event.getTarget().getName()));
        }
    }

    @Override
    public void taskFinished(BuildEvent event) {}

    @Override
    public void messageLogged(BuildEvent event) {}

    @Override
    public void buildFinished(BuildEvent event) {}

    private static List<File> written(Task task) {
        Project project = task.getProject();
        List<File> paths = new ArrayList<>();
        if (task.getTaskType().equals("delete")) {
            collect(task.getRuntimeConfigurableWrapper(), project, project.getBaseDir(), paths);
        }
        task.getRuntimeConfigurableWrapper().getAttributeMap().forEach((name, value) -> {
            if (DESTINATIONS.contains(name.toLowerCase(Locale.ROOT))) {
                GateClient.pathOf(project.getBaseDir(), project.replaceProperties(String.valueOf(value)))
                        .ifPresent(paths::add);
            }
        });
        return paths;
    }

    private void holdServer(Project project, @Nullable String name) {
        if (SERVING.contains(name) && isPlatform(project)) {
            GateClient.ask(GateClient.SERVER);
        }
    }

    private boolean isPlatform(Project project) {
        return (main == null ? project : main).getProperty(PLATFORM) != null;
    }

    /** Adds the paths that an element names, and says whether those are all: a reference hides its own. */
    private static boolean collect(RuntimeConfigurable element, Project project, File base, List<File> paths) {
        element.getAttributeMap()
                .values()
                .forEach(value -> GateClient.pathOf(base, project.replaceProperties(String.valueOf(value)))
                        .ifPresent(paths::add));
        boolean known = !element.getAttributeMap().containsKey("refid");
        for (RuntimeConfigurable child : Collections.list(element.getChildren())) {
            known &= collect(child, project, base, paths);
        }
        return known;
    }
}

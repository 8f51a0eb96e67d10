package dev.catbell.builder.gate;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * Runs inside Maven, and holds each goal that needs a front end. Resources are first copied without the front end's
 * files, so that compiling and testing can go on, and once more before the module is packed.
 */
public final class MavenGate implements MojoExecutionListener {
    private static final List<String> PACKING_PHASES = Arrays.asList(
            "prepare-package",
            "package",
            "pre-integration-test",
            "integration-test",
            "post-integration-test",
            "verify",
            "install",
            "deploy");

    /** Plugins that may name a front end's folder, but put nothing of it into the result. */
    private static final Pattern BESIDE = Pattern.compile(
            ".*(?:clean|compiler|kotlin|surefire|checksum|checkstyle|spotless|prettier|jacoco|enforcer|license|rat)-.*plugin");

    private final Map<File, List<MavenCopy>> unfinished = new ConcurrentHashMap<>();
    private final Set<MojoExecution> repeating = ConcurrentHashMap.newKeySet();

    // Maven's container sets it, as components.xml says.
    private @Nullable BuildPluginManager plugins;

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        MavenProject project = event.getProject();
        MojoExecution goal = event.getExecution();
        if (project.getBasedir() != null && goal.getArtifactId().equals("maven-clean-plugin")) {
            GateClient.askToWrite(written(event));
        }
        if (project.getBasedir() == null
                || repeating.contains(goal)
                || BESIDE.matcher(goal.getArtifactId()).matches()) {
            return;
        }
        try {
            if (goal.getArtifactId().equals("maven-resources-plugin")) {
                beforeCopying(event);
            } else {
                beforeOther(event);
            }
        } catch (IOException | MojoFailureException | PluginConfigurationException | PluginManagerException e) {
            throw new MojoExecutionException("The front end's files could not be copied: " + e.getMessage(), e);
        }
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {}

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {}

    private void beforeCopying(MojoExecutionEvent event)
            throws IOException, MojoExecutionException, MojoFailureException, PluginConfigurationException,
                    PluginManagerException {
        if (event.getExecution().getGoal().equals("testResources")) {
            return;
        }
        Optional<MavenCopy> found = MavenCopy.of(event);
        if (!found.isPresent()) {
            GateClient.askAbout(GateClient.AWAIT, event.getProject().getBasedir(), true, packed(event));
            return;
        }
        MavenCopy copy = found.get();
        List<MavenCopy> waiting = unfinishedIn(event.getProject());
        // One copy may feed the next, so once one is put off, all later ones are repeated too.
        boolean later = copy.mustWait() || !waiting.isEmpty();
        if (later && !packs(event.getExecution()) && willPack(event.getSession(), event.getProject())) {
            copy.leaveOutFrontEnds();
            waiting.add(copy);
        } else {
            finishCopies(event);
            copy.prepare();
        }
    }

    private void beforeOther(MojoExecutionEvent event)
            throws IOException, MojoExecutionException, MojoFailureException, PluginConfigurationException,
                    PluginManagerException {
        MavenProject project = event.getProject();
        MojoExecution goal = event.getExecution();
        if (goal.getArtifactId().equals(MavenTakeOver.FRONTEND_PLUGIN)
                || goal.getArtifactId().equals(MavenTakeOver.EXEC_PLUGIN)) {
            List<String> answer =
                    MavenTakeOver.askAbout(event.getSession(), project, goal.getGoal(), goal.getConfiguration());
            answer.stream()
                    .skip(1)
                    .map(File::new)
                    .forEach(lane -> GateClient.askAbout(GateClient.AWAIT, lane, true, Collections.emptyList()));
        }
        List<File> paths = packs(goal) ? packed(event) : named(event);
        if (packs(goal) || unfinishedIn(project).stream().anyMatch(copy -> copy.writesAny(paths))) {
            finishCopies(event);
        }
        boolean script = MavenSettings.runsScript(goal);
        if (script) {
            paths.add(new File(event.getSession().getExecutionRootDirectory()));
        }
        GateClient.askAbout(GateClient.AWAIT, project.getBasedir(), script || packs(goal), paths);
        // Last, so that the server runs for as long as it can.
        if (packs(goal) && !"prepare-package".equals(goal.getLifecyclePhase())) {
            GateClient.askToWrite(written(event));
        }
    }

    /** Where a goal that packs or cleans may write. */
    private static List<File> written(MojoExecutionEvent event) {
        MavenProject project = event.getProject();
        List<File> paths = named(event);
        paths.removeIf(path -> project.getBasedir().toPath().startsWith(path.toPath()));
        paths.add(new File(project.getBuild().getDirectory()));
        return paths;
    }

    private void finishCopies(MojoExecutionEvent event)
            throws IOException, MojoExecutionException, MojoFailureException, PluginConfigurationException,
                    PluginManagerException {
        List<MavenCopy> waiting = unfinishedIn(event.getProject());
        while (!waiting.isEmpty()) {
            MavenCopy copy = waiting.remove(0);
            copy.prepare();
            repeating.add(copy.goal());
            requireNonNull(plugins).executeMojo(event.getSession(), copy.goal());
            repeating.remove(copy.goal());
        }
    }

    private List<MavenCopy> unfinishedIn(MavenProject project) {
        return unfinished.computeIfAbsent(project.getBasedir(), module -> new ArrayList<>());
    }

    // A goal that was named on the command line, such as spring-boot:run, has no phase.
    private static boolean packs(MojoExecution goal) {
        return goal.getLifecyclePhase() == null || PACKING_PHASES.contains(goal.getLifecyclePhase());
    }

    private static boolean willPack(MavenSession session, MavenProject project) {
        return !project.getPackaging().equals("pom")
                && session.getGoals().stream().anyMatch(goal -> PACKING_PHASES.indexOf(goal) > 0);
    }

    /** All that a goal may pack. An assembly's descriptor may name anything in the project. */
    private static List<File> packed(MojoExecutionEvent event) {
        MavenProject project = event.getProject();
        List<File> paths = named(event);
        paths.add(new File(project.getBuild().getDirectory()));
        paths.add(new File(project.getBuild().getOutputDirectory()));
        paths.add(new File(project.getBasedir(), "src/main"));
        if (event.getExecution().getArtifactId().equals("maven-assembly-plugin")) {
            paths.add(new File(event.getSession().getExecutionRootDirectory()));
        }
        return paths;
    }

    /** The paths in a goal's settings, without those that only say where the module is. */
    private static List<File> named(MojoExecutionEvent event) {
        MavenProject project = event.getProject();
        List<File> paths = new ArrayList<>();
        collect(event.getExecution().getConfiguration(), event, paths);
        if (!packs(event.getExecution())) {
            paths.removeIf(path -> project.getBasedir().toPath().startsWith(path.toPath())
                    || Paths.get(project.getBuild().getOutputDirectory()).startsWith(path.toPath()));
        }
        return paths;
    }

    private static void collect(@Nullable Xpp3Dom setting, MojoExecutionEvent event, List<File> paths) {
        if (setting != null) {
            Stream.concat(
                            Stream.of(setting.getValue()),
                            Arrays.stream(setting.getAttributeNames()).map(setting::getAttribute))
                    .filter(Objects::nonNull)
                    .map(text -> MavenSettings.resolved(text, event.getSession(), event.getProject()))
                    .forEach(text -> GateClient.pathOf(event.getProject().getBasedir(), text)
                            .ifPresent(paths::add));
            Arrays.stream(setting.getChildren()).forEach(child -> collect(child, event, paths));
        }
    }
}

package dev.catbell.builder.gate;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Runs inside Maven, and takes those calls of npm out of the build that a lane makes. */
public final class MavenTakeOver extends AbstractMavenLifecycleParticipant {
    static final String FRONTEND_PLUGIN = "frontend-maven-plugin";
    static final String EXEC_PLUGIN = "exec-maven-plugin";

    @Override
    public void afterProjectsRead(MavenSession session) {
        GateClient.ask(GateClient.HELLO);
        session.getProjects().forEach(project -> takeOver(project, session));
        GateClient.ask(GateClient.PLANNED);
    }

    /** The runner's answer about one goal of either plugin. */
    static List<String> askAbout(
            MavenSession session, MavenProject project, String goal, @Nullable Object configuration) {
        Xpp3Dom settings = configuration instanceof Xpp3Dom ? (Xpp3Dom) configuration : new Xpp3Dom("configuration");
        List<String> command = new ArrayList<>();
        command.add(goal.equals("exec") ? text(settings.getChild("executable")) : goal);
        for (String key : Arrays.asList("arguments", "commandlineArgs")) {
            Xpp3Dom arguments = settings.getChild(key);
            Arrays.stream(text(arguments).split("\\s+", -1))
                    .filter(word -> !word.isEmpty())
                    .forEach(command::add);
            children(arguments).forEach(argument -> command.add(text(argument)));
        }
        if (command.size() == 1 && !goal.equals("exec") && !goal.equals("yarn")) {
            command.add("install");
        }
        Map<String, String> variables = new TreeMap<>();
        children(settings.getChild("environmentVariables"))
                .forEach(variable -> variables.put(variable.getName(), text(variable)));
        Xpp3Dom place = settings.getChild("workingDirectory");
        String written = place == null ? "" : Objects.toString(place.getValue(), "");
        File folder = GateClient.pathOf(project.getBasedir(), MavenSettings.resolved(written, session, project))
                .orElse(project.getBasedir());
        return GateClient.askAboutRun(folder, variables, command);
    }

    private static void takeOver(MavenProject project, MavenSession session) {
        Properties properties = new Properties();
        Stream.of(project.getProperties(), session.getSystemProperties(), session.getUserProperties())
                .forEach(properties::putAll);
        IdentityHashMap<PluginExecution, Set<String>> verdicts = new IdentityHashMap<>();
        for (Plugin plugin : project.getBuildPlugins()) {
            if (plugin.getArtifactId().equals(FRONTEND_PLUGIN)
                    || plugin.getArtifactId().equals(EXEC_PLUGIN)) {
                plugin.getExecutions().stream()
                        .filter(execution -> !"none".equals(execution.getPhase()) && !isSkipped(execution, properties))
                        .forEach(execution -> verdicts.put(execution, verdictsOn(session, project, execution)));
            }
        }
        Set<String> all = new HashSet<>();
        verdicts.values().forEach(all::addAll);
        // A call that stays needs the plugin's own Node and install.
        boolean whole = all.contains(GateClient.SKIP) && !all.contains(GateClient.KEEP);
        List<String> dropped =
                whole ? Arrays.asList(GateClient.SKIP, GateClient.INSTALL) : Arrays.asList(GateClient.SKIP);
        verdicts.forEach((execution, verdict) -> {
            if (dropped.containsAll(verdict)) {
                execution.setPhase("none");
            }
        });
    }

    private static Set<String> verdictsOn(MavenSession session, MavenProject project, PluginExecution execution) {
        return execution.getGoals().stream()
                .map(goal -> goal.startsWith("install-")
                        ? GateClient.INSTALL
                        : askAbout(session, project, goal, execution.getConfiguration())
                                .get(0))
                .collect(Collectors.toSet());
    }

    private static boolean isSkipped(PluginExecution execution, Properties properties) {
        Predicate<String> isSet = name -> Boolean.parseBoolean(properties.getProperty(name));
        String own = execution.getConfiguration() instanceof Xpp3Dom
                ? text(((Xpp3Dom) execution.getConfiguration()).getChild("skip"))
                : "";
        if (execution.getGoals().contains("exec")) {
            return own.isEmpty() ? isSet.test("exec.skip") : Boolean.parseBoolean(own);
        }
        return (own.isEmpty()
                        ? execution.getGoals().stream().allMatch(goal -> isSet.test("skip." + goal))
                        : Boolean.parseBoolean(own))
                || (isSet.test("skipTests")
                        && String.valueOf(execution.getPhase()).matches("(?:integration-)?test"));
    }

    private static List<Xpp3Dom> children(@Nullable Xpp3Dom element) {
        return element == null ? Collections.emptyList() : Arrays.asList(element.getChildren());
    }

    // Before a goal runs, a setting that is not made holds the name of its property.
    private static String text(@Nullable Xpp3Dom element) {
        return element == null
                        || element.getValue() == null
                        || element.getValue().matches("\\$\\{[^}]*}")
                ? ""
                : element.getValue().trim();
    }
}

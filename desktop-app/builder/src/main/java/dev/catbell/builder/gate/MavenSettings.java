package dev.catbell.builder.gate;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Reads a goal's settings as Maven will when it runs the goal. */
final class MavenSettings {
    /** What Maven puts in only then, such as {@code ${project.parent.basedir}}, at the start of a path. */
    private static final Pattern LATE_FOLDER = Pattern.compile(
            "\\$\\{(?:[^}]*}[/\\\\].*|(?:(?:project\\.)?parent\\.[\\w.]*basedir|session\\.\\w*Directory)})");

    private static final Pattern SCRIPT = Pattern.compile(
            "(?:.*[/\\\\])?(?:(?:ba)?sh|cmd|powershell|pwsh|make|python3?|.*\\.(?:sh|cmd|bat|ps1|py))(?:\\.exe)?");

    private MavenSettings() {}

    /** A path with the folder that it starts from put in. Any other text stays as it is. */
    static String resolved(String text, MavenSession session, MavenProject project) {
        if (!LATE_FOLDER.matcher(text.trim()).matches()) {
            return text;
        }
        MavenSession own = session.clone();
        own.setCurrentProject(project);
        try {
            return Objects.toString(
                    new PluginParameterExpressionEvaluator(own, new MojoExecution(new MojoDescriptor()))
                            .evaluate(text.trim()),
                    text);
        } catch (ExpressionEvaluationException | RuntimeException leftForMavenToReport) {
            return text;
        }
    }

    /** Whether a goal hands its work to a script, whose paths are in none of its settings. */
    static boolean runsScript(MojoExecution goal) {
        Xpp3Dom settings = goal.getConfiguration();
        if (goal.getArtifactId().equals("maven-antrun-plugin")) {
            return holdsCall(settings);
        }
        Xpp3Dom program = settings == null ? null : settings.getChild("executable");
        return goal.getArtifactId().equals(MavenTakeOver.EXEC_PLUGIN)
                && program != null
                && SCRIPT.matcher(String.valueOf(program.getValue()).trim()).matches();
    }

    private static boolean holdsCall(@Nullable Xpp3Dom element) {
        return element != null
                && (element.getName().matches("exec|apply|ant|subant")
                        || Arrays.stream(element.getChildren()).anyMatch(MavenSettings::holdsCall));
    }
}

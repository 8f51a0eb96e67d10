package dev.catbell.builder.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.builder.Builder;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tools.ant.Main;
import org.apache.tools.ant.launch.Launcher;

/** A project in a folder whose name has a space, with its own Catbell home and a log of what its builds did. */
public final class TestProject {
    /** How long a test waits for anything. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    /** JavaScript for build scripts: {@code event(text)} logs, {@code after(text, then)} waits for an event. */
    private static final String PRELUDE = """
            const fs = require('fs');
            const event = text => fs.appendFileSync(process.env.EVENTS, text + '\\n');
            const after = (text, then) => fs.readFileSync(process.env.EVENTS, 'utf8').includes(text)
                ? then() : setTimeout(after, 20, text, then);
            const emit = (file, text) => {
              fs.mkdirSync(require('path').dirname(file), { recursive: true });
              fs.writeFileSync(file, text);
            };
            const forever = () => setTimeout(() => {}, 300000);
            """;

    private final Path scratch;
    private final Path root;
    private final Map<String, String> environment = new HashMap<>(System.getenv());

    public TestProject(Path scratch) {
        this.scratch = Folders.real(scratch);
        this.root = this.scratch.resolve("my shop");
        write(".keep", "");
        write("../events", "");
        environment
                .keySet()
                .removeAll(Set.of(
                        "NO_COLOR", "FORCE_COLOR", "NODE_ENV", "HYBRIS_CONFIG_DIR", "CLASSPATH", "CATBELL_CACHE_SIZE"));
        environment.put("EVENTS", path("../events").toString());
        environment.put("ANT_HOME", installAnt("../ant").toString());
        environment.put("ANT_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        environment.put("npm_config_cache", path("../npm-cache").toString());
        environment.put("npm_config_offline", "true");
        List.of("audit", "fund", "update_notifier").forEach(name -> environment.put("npm_config_" + name, "false"));
    }

    public Path root() {
        return root;
    }

    public Path path(String relative) {
        return root.resolve(relative).normalize();
    }

    /** The variables that builds get, open to change. */
    public Map<String, String> environment() {
        return environment;
    }

    public CatbellHome home() {
        return new CatbellHome(scratch.resolve("catbell home"));
    }

    public Path write(String relative, String text) {
        return write(relative, text.getBytes(UTF_8));
    }

    public Path write(String relative, byte[] bytes) {
        try {
            Files.createDirectories(path(relative).getParent());
            return Files.write(path(relative), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes JSON that is given with single quotes. */
    public void json(String relative, String singleQuoted) {
        write(relative, singleQuoted.replace('\'', '"'));
    }

    public Path script(String relative, String shell) {
        Path file = write(relative, "#!/bin/sh\n" + shell + "\n");
        file.toFile().setExecutable(true);
        return file;
    }

    public void javaScript(String relative, String code) {
        write(relative, PRELUDE + code);
    }

    /** An npm package whose build script runs the code. */
    public void frontEnd(String folder, String code) {
        json(
                folder + "/package.json",
                "{'name': '" + Folders.name(path(folder)).replace(' ', '-') + "', 'description': '" + folder
                        + "', 'scripts': {'build': 'node build.js'}}");
        javaScript(folder + "/build.js", code);
    }

    /** A {@code build.xml} whose default target runs the tasks. */
    public void antProject(String tasks) {
        write(
                "build.xml",
                "<project default='build'><property environment='env'/><target name='build'>" + tasks
                        + "</target></project>");
    }

    /** Makes an Ant home from the Maven artifacts. */
    public Path installAnt(String folder) {
        script(
                folder + "/bin/ant",
                "exec '%s' $ANT_OPTS -cp '%s' '-Dant.home=%s' %s -nouserlib -lib '%s' \"$@\""
                        .formatted(
                                java(),
                                jarOf(Launcher.class),
                                path(folder),
                                Launcher.class.getName(),
                                jarOf(Main.class)));
        return path(folder);
    }

    /** What the builds have logged, in order. */
    public List<String> events() {
        return TextFile.read(path("../events"), 1).text().lines().toList();
    }

    public void awaitEvent(String start) {
        await().atMost(PATIENCE).until(() -> events().stream().anyMatch(event -> event.startsWith(start)));
    }

    /** The processes that logged {@code pid N} and still run. */
    public List<Long> survivors() {
        return events().stream()
                .filter(event -> event.startsWith("pid "))
                .map(event -> Long.valueOf(event.substring(4)))
                // A process that has ended but was not collected has no command.
                .filter(pid -> ProcessHandle.of(pid)
                        .flatMap(process -> process.info().command())
                        .isPresent())
                .toList();
    }

    /** Every process that inherited this workspace's environment and still runs. Only Linux tells. */
    public List<ProcessHandle> processes() {
        String variable = "EVENTS=" + environment.get("EVENTS") + "\0";
        return ProcessHandle.allProcesses()
                .filter(process -> environmentOf(process).contains(variable))
                .toList();
    }

    public Builder builder() {
        return new Builder(home(), environment);
    }

    public BuildRequest request() {
        return BuildRequest.of(root);
    }

    public BuildPlan plan() {
        return builder().plan(request());
    }

    public BuildRun start(BuildRequest request) {
        return builder().start(builder().plan(request), new BuildListener() {});
    }

    public FinishedBuild build() {
        return build(request());
    }

    public FinishedBuild build(BuildRequest request) {
        return FinishedBuild.of(start(request));
    }

    /** Starts a command in this environment, with its output in {@link #log()}. */
    public Process launch(Path folder, List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(path("../log").toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder.start();
    }

    /** Runs a shell command in the project's folder, which must succeed, and gives its output. */
    public String shell(String line) throws IOException, InterruptedException {
        assertThat(launch(root, List.of("sh", "-c", line)).waitFor())
                .as(this::log)
                .isZero();
        return log();
    }

    /** Puts a folder before the PATH. */
    public void searchFirst(Path folder) {
        environment.merge("PATH", folder.toString(), (path, first) -> first + ":" + path);
    }

    public String log() {
        return TextFile.read(path("../log"), 16).text();
    }

    /** The command that runs a class of the tests in a JVM of its own. */
    public static List<String> javaCommand(List<String> options, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(java(), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    public static byte[] resource(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path jarOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private static String environmentOf(ProcessHandle process) {
        try {
            return new String(Files.readAllBytes(Path.of("/proc/" + process.pid() + "/environ")), UTF_8);
        } catch (IOException goneOrNotOursOrNotLinux) {
            return "";
        }
    }

    private static String java() {
        return System.getProperty("java.home") + "/bin/java";
    }
}

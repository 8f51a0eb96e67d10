package dev.catbell.testkit;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes a {@link TestTomcat}. */
public final class TomcatBuilder {
    private final Distribution distribution;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final Map<String, String> environment = new HashMap<>();
    private final List<String> jvmOptions = new ArrayList<>();
    private final List<String> commandPrefix = new ArrayList<>();
    private final List<Consumer<TestTomcat>> preparations = new ArrayList<>();
    private final List<Path> systemJars = new ArrayList<>();
    private Path jdk = Path.of(System.getProperty("java.home"));
    private boolean listener;
    private boolean tuned = true;
    private int jmxPort;

    TomcatBuilder(Distribution distribution) {
        this.distribution = distribution;
    }

    /** Adds the listener's jar and its line. Its notice goes to the log unless an attribute says otherwise. */
    public TomcatBuilder listener() {
        if (!listener) {
            listener = true;
            attributes.putIfAbsent("notifier", "log");
            lib(Jars.listener());
        }
        return this;
    }

    /** Adds the listener, with a name and groups. */
    public TomcatBuilder listener(String nodeName, String... groups) {
        attribute("nodeName", nodeName);
        return groups.length == 0 ? this : attribute("groups", String.join(",", groups));
    }

    /** Adds the listener, with this attribute. */
    public TomcatBuilder attribute(String name, String value) {
        attributes.put(name, value);
        return listener();
    }

    /** Sets {@code CATBELL_HOME}, which is otherwise a folder in this Tomcat's base. */
    public TomcatBuilder catbellHome(Path home) {
        return environment("CATBELL_HOME", home.toString());
    }

    /** Copies a jar to {@code lib}. */
    public TomcatBuilder lib(Path jar) {
        return prepare(tomcat -> Folders.copy(jar, tomcat.base().resolve("lib").resolve(jar.getFileName())));
    }

    /** Adds jars to the JVM's own class path, as {@code setenv.sh} does for another log manager. */
    public TomcatBuilder systemClassPath(List<Path> jars) {
        systemJars.addAll(jars);
        return this;
    }

    /** Deploys a ready webapp at {@code /name}. */
    public TomcatBuilder webapp(String name, TestWebapp webapp) {
        return prepare(tomcat -> tomcat.deploy(name, webapp));
    }

    /** Compiles a webapp, and deploys it at {@code /name}. */
    public TomcatBuilder webapp(String name, SourceWebapp webapp) {
        return prepare(tomcat -> webapp.writeTo(tomcat.base().resolve("webapps").resolve(name), distribution));
    }

    /** Deploys a WAR, or an unpacked webapp, at {@code /name}. */
    public TomcatBuilder war(String name, Path war) {
        return prepare(tomcat -> Folders.copy(
                war, tomcat.base().resolve("webapps").resolve(Files.isDirectory(war) ? name : name + ".war")));
    }

    /** Adds JVM options. */
    public TomcatBuilder jvmOptions(String... options) {
        jvmOptions.addAll(List.of(options));
        return this;
    }

    /** Leaves out the options that make a JVM start sooner and run slower, as a benchmark must. */
    public TomcatBuilder stockJvm() {
        tuned = false;
        return this;
    }

    /** Sets an environment variable. The server inherits neither a display nor any {@code CATBELL_} variable. */
    public TomcatBuilder environment(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Runs on another JDK; see {@link Jdks}. */
    public TomcatBuilder jdk(Path home) {
        jdk = home;
        return this;
    }

    /** Starts Java through a program that replaces itself with it, such as {@code prlimit}. */
    public TomcatBuilder commandPrefix(String... words) {
        commandPrefix.addAll(List.of(words));
        return this;
    }

    /**
     * Opens the JDK's remote JMX at {@link TestTomcat#jmxPort}, on loopback. It has neither password nor TLS, unless
     * {@link #jvmOptions} turn them on.
     */
    public TomcatBuilder remoteJmx() {
        jmxPort = Ports.free();
        return this;
    }

    /** Edits the text of {@code server.xml}. */
    public TomcatBuilder serverXml(UnaryOperator<String> edit) {
        return prepare(tomcat -> tomcat.edit("conf/server.xml", edit));
    }

    /** Does anything else to the base before the first start. Preparations run in the order given. */
    public TomcatBuilder prepare(Consumer<TestTomcat> preparation) {
        preparations.add(preparation);
        return this;
    }

    /** Makes the base, and starts nothing. */
    public TestTomcat build() {
        Path base = temporaryFolder();
        int port = Ports.free();
        Folders.copy(distribution.home().resolve("conf"), base.resolve("conf"));
        Folders.write(
                base.resolve("conf/server.xml"),
                Kit.template("server.xml")
                        .replace("@PORT@", Integer.toString(port))
                        .replace("@LISTENER@", listenerLine()));
        Stream.of("lib", "logs", "temp", "webapps")
                .forEach(name -> base.resolve(name).toFile().mkdir());
        Kit.copyPackage("dev.catbell.testkit.launch", base.resolve("bin/classes"));
        Map<String, String> variables = new HashMap<>(environment);
        variables.putIfAbsent("CATBELL_HOME", base.resolve("catbell-home").toString());
        TestTomcat tomcat =
                new TestTomcat(distribution, base, port, jmxPort, new ServerProcess(command(base), variables, base));
        preparations.forEach(preparation -> preparation.accept(tomcat));
        return tomcat;
    }

    /** Makes the base, starts the server and waits until start-up has ended. */
    public TestTomcat start() {
        TestTomcat tomcat = build();
        try {
            return tomcat.start();
        } catch (RuntimeException e) {
            tomcat.close();
            throw e;
        }
    }

    private String listenerLine() {
        if (!listener) {
            return "";
        }
        StringBuilder line = new StringBuilder("<Listener className=\"dev.catbell.listener.CatbellListener\"");
        attributes.forEach((name, value) -> line.append(" %s=\"%s\""
                .formatted(
                        name, value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;"))));
        return line + "/>";
    }

    private List<String> command(Path base) {
        Path home = distribution.home();
        List<String> command = new ArrayList<>(commandPrefix);
        command.add(jdk.resolve("bin/java").toString());
        if (tuned) {
            command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx384m"));
        }
        // What catalina.sh passes, so that Tomcat can clean up after a webapp.
        Stream.of(
                        "java.base/java.lang",
                        "java.base/java.io",
                        "java.base/java.util",
                        "java.base/java.util.concurrent",
                        "java.rmi/sun.rmi.transport")
                .forEach(opened -> command.add("--add-opens=" + opened + "=ALL-UNNAMED"));
        command.addAll(List.of(
                "-Dcatalina.home=" + home,
                "-Dcatalina.base=" + base,
                "-Djava.io.tmpdir=" + base.resolve("temp"),
                "-Djava.util.logging.manager=org.apache.juli.ClassLoaderLogManager",
                "-Djava.util.logging.config.file=" + base.resolve("conf/logging.properties"),
                "-Duser.language=en"));
        if (jmxPort != 0) {
            Stream.of("port=" + jmxPort, "rmi.port=" + jmxPort, "host=127.0.0.1", "authenticate=false", "ssl=false")
                    .forEach(option -> command.add("-Dcom.sun.management.jmxremote." + option));
            command.add("-Djava.rmi.server.hostname=127.0.0.1");
        }
        command.addAll(jvmOptions);
        String classPath = Stream.concat(
                        Stream.of(
                                home.resolve("bin/bootstrap.jar"),
                                home.resolve("bin/tomcat-juli.jar"),
                                base.resolve("bin/classes")),
                        systemJars.stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        command.addAll(List.of(
                "-cp",
                classPath,
                "dev.catbell.testkit.launch.Launcher",
                Long.toString(ProcessHandle.current().pid())));
        return command;
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("catbell-tomcat-").toRealPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

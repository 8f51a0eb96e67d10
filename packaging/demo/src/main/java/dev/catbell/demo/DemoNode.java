package dev.catbell.demo;

import static java.util.Objects.requireNonNull;

import dev.catbell.client.Catbell;
import dev.catbell.client.install.Installer;
import dev.catbell.common.process.ProcessLauncher;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One of the demo's Tomcats. */
record DemoNode(String name, String group, int httpPort, int relayPort) {
    String url() {
        return "http://127.0.0.1:" + httpPort;
    }

    /** Makes its base, installs the listener as a user would, and launches it. */
    Process launch(Catbell catbell, DemoFolder folder, Map<String, String> settings, boolean relay) throws IOException {
        Path base = folder.resolve(name);
        DemoFolder.deleteTree(base.resolve("lib"));
        DemoFolder.deleteTree(base.resolve("logs"));
        DemoFolder.copyFiles(folder.tomcat().resolve("conf"), base.resolve("conf"));
        for (String needed : List.of("logs", "temp", "webapps")) {
            Files.createDirectories(base.resolve(needed));
        }
        try (InputStream serverXml = requireNonNull(DemoNode.class.getResourceAsStream("server.xml"))) {
            Files.copy(serverXml, base.resolve("conf/server.xml"), StandardCopyOption.REPLACE_EXISTING);
        }
        catbell.installer().install(new Installer.Request(base, name, List.of(group), relay), false);

        ProcessBuilder process = ProcessLauncher.ofThisProcess()
                .prepare(command(folder, base))
                .directory(base.toFile())
                .redirectErrorStream(true)
                .redirectOutput(base.resolve("logs/catalina.out").toFile());
        process.environment().putAll(catbell.variables());
        // Settings meant for the user's own servers must not reach these.
        process.environment()
                .keySet()
                .removeIf(variable -> variable.startsWith("CATBELL_") && !variable.startsWith("CATBELL_NOTIFIER"));
        process.environment().put("CATBELL_HOME", catbell.home().root().toString());
        process.environment().putAll(settings);
        return process.start();
    }

    private List<String> command(DemoFolder folder, Path base) {
        Path bin = folder.tomcat().resolve("bin");
        String classPath = Stream.of(
                        bin.resolve("bootstrap.jar"), bin.resolve("tomcat-juli.jar"), folder.resolve("tether"))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx384m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
                "--add-opens=java.rmi/sun.rmi.transport=ALL-UNNAMED",
                "-Djava.util.logging.manager=org.apache.juli.ClassLoaderLogManager",
                "-Djava.util.logging.config.file=" + base.resolve("conf/logging.properties"),
                "-Djava.io.tmpdir=" + base.resolve("temp"),
                "-Dcatalina.home=" + folder.tomcat(),
                "-Dcatalina.base=" + base,
                "-Ddemo.port=" + httpPort,
                "-Ddemo.shop=" + folder.shop(),
                "-Ddemo.project=" + folder.project(),
                "-cp",
                classPath,
                Tether.class.getName());
    }
}

package dev.catbell.acceptance.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.CondaPackages;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.SourceWebapp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A Podman of its own, which the {@code docker} client reaches too. Its image {@value #SHOP} has a stock Tomcat, a JRE without
 * {@code jdk.attach}, and no program but {@code sh}.
 */
public final class Podman implements AutoCloseable {
    public static final String SHOP = "localhost/shop";
    /** It has no shell. */
    static final String IDLE = "localhost/idle";

    private static final String MODULES = "java.se,jdk.management,jdk.naming.rmi,jdk.net,jdk.unsupported,jdk.zipfs";
    private static final String TOMCAT = """
            exec java -XX:TieredStopAtLevel=1 $OPTIONS -cp bin/bootstrap.jar:bin/tomcat-juli.jar -Dcatalina.base="$PWD" \\
              -Dcatalina.home="$PWD" -Dport="${PORT:-8080}" -Djava.util.logging.manager=org.apache.juli.ClassLoaderLogManager \\
              -Djava.util.logging.config.file=conf/logging.properties org.apache.catalina.startup.Bootstrap start
            """;

    /** Short, for the socket's path. */
    private final Path folder = Files.createTempDirectory("podman");

    private final Programs programs = new Programs(Map.of(
            "HOME", folder.toString(),
            "CONTAINERS_CONF", folder.resolve("containers.conf").toString(),
            "CONTAINERS_STORAGE_CONF", folder.resolve("storage.conf").toString(),
            "DOCKER_HOST", "unix://" + folder.resolve("podman.sock"),
            "DOCKER_CONFIG", folder.resolve("docker").toString()));
    private final Process service;

    public Podman() throws IOException {
        Folders.write(folder.resolve("docker/config.json"), "{}");
        Files.createDirectory(folder.resolve("networks"));
        // These need no systemd, share nothing with another Podman, and stay below a small machine's limits.
        Folders.write(folder.resolve("containers.conf"), """
                [containers]
                default_ulimits = ["nofile=4096:4096", "nproc=4096:4096"]
                log_driver = "k8s-file"
                [engine]
                runtime = "runc"
                cgroup_manager = "cgroupfs"
                events_logger = "file"
                lock_type = "file"
                tmp_dir = "%1$s/tmp"
                exit_command_delay = 5
                [network]
                network_config_dir = "%1$s/networks"
                """.formatted(folder));
        Folders.write(
                folder.resolve("storage.conf"),
                "[storage]\ndriver = \"%2$s\"\ngraphroot = \"%1$s/storage\"\nrunroot = \"%1$s/run\"\n"
                        .formatted(folder, Files.getFileStore(folder).type().matches("ext4|xfs") ? "overlay" : "vfs"));
        makeImages();
        service = programs.start(
                folder.resolve("service.log"),
                "podman system service --time 0",
                programs.variables().get("DOCKER_HOST"));
        await().atMost(Shell.PATIENCE)
                .until(() -> programs.run("docker version").status() == 0);
    }

    /** Lays out a stock Tomcat with the ticking webapp, which {@code bin/run} starts from its folder. It logs to its console. */
    public static void layOutTomcat(Path home) {
        Folders.copy(Distribution.TOMCAT_10_1.home(), home);
        new SourceWebapp()
                .folder(Path.of("src/test/resources/apps/ticking"))
                .writeTo(home.resolve("webapps/ROOT"), Distribution.TOMCAT_10_1);
        Path config = home.resolve("conf/server.xml");
        Folders.write(
                config,
                Folders.read(config)
                        .replace("port=\"8005\"", "port=\"-1\"")
                        .replace("port=\"8080\"", "address=\"127.0.0.1\" port=\"${port}\"")
                        .replaceAll("(?s)<Valve className=\"org.apache.catalina.valves.AccessLogValve.*?/>", ""));
        Folders.write(
                home.resolve("conf/logging.properties"),
                "handlers=java.util.logging.ConsoleHandler\njava.util.logging.ConsoleHandler.level=ALL\n");
        Programs.script(home.resolve("bin/run"), TOMCAT);
        Folders.write(home.resolve("work/Catalina/localhost/ROOT/empty"), "");
        new Programs(Map.of()).ok("chmod -R a+rwX", home);
    }

    public Programs programs() {
        return programs;
    }

    /** A user whose tools reach this engine. */
    public Shell user(Path home) {
        Shell user = new Shell(home).without("CONTAINER_HOST");
        programs.variables().forEach(user::with);
        return user;
    }

    /** Starts a container without a network, and waits for a text in its log. {@code rest} ends with the image and its command. */
    public void run(String name, String ready, String options, Object... rest) {
        programs.ok("podman run --detach --network none --name " + name + " " + options, rest);
        await().atMost(Shell.PATIENCE).until(() -> log(name).contains(ready) || pid(name) == 0);
        assertThat(log(name)).contains(ready);
    }

    /** Starts the image's Tomcat as a user who has no name. */
    public void tomcat(String name, Object... options) {
        run(
                name,
                "Server startup in",
                "--memory 512m --passwd=false --user 4242:4242",
                Stream.concat(Stream.of(options), Stream.of(SHOP)).toArray());
    }

    public String log(String container) {
        return programs.ok("podman logs " + container);
    }

    public void awaitLog(String container, String text) {
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(log(container)).contains(text));
    }

    /** The id of its first process on this machine; 0 once it has ended. */
    public long pid(String container) {
        return Long.parseLong(programs.ok("podman inspect --format {{.State.Pid}} " + container)
                .strip());
    }

    /** The processes that run in it. */
    public List<ProcessHandle> processes(String container) {
        return programs.ok("podman top " + container + " hpid")
                .lines()
                .map(String::strip)
                .filter(line -> line.matches("\\d+"))
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line)).stream())
                .toList();
    }

    /** Catbell's helpers in it. */
    public List<ProcessHandle> helpers(String container) {
        return processes(container).stream()
                .filter(process -> process.info().commandLine().orElse("").contains("ExecHelper"))
                .toList();
    }

    /** Runs Compose on a file. */
    public void compose(Path file, String command) throws InterruptedException {
        Optional<Path> tools = CondaPackages.programs("docker-compose");
        assumeTrue(tools.isPresent(), "Compose comes from conda-forge, and micromamba is not on the PATH.");
        programs.ok(tools.orElseThrow().resolve("docker-compose") + " --file " + file + " " + command);
    }

    @Override
    public void close() {
        programs.run("podman rm --all --force --time 0");
        service.destroy();
        service.onExit().join();
        programs.run("umount", folder.resolve("storage/overlay"));
        programs.run("rm -rf", folder);
    }

    private void makeImages() throws IOException {
        Path shop = folder.resolve("shop");
        programs.ok(
                Path.of(System.getProperty("java.home"), "bin/jlink")
                        + " --no-header-files --no-man-pages --add-modules " + MODULES + " --output",
                shop.resolve("opt/java"));
        layOutTomcat(shop.resolve("opt/tomcat"));
        importImage(
                shop,
                "sh",
                SHOP,
                "CMD [\"/opt/tomcat/bin/run\"]",
                "WORKDIR /opt/tomcat",
                "ENV PATH=/opt/java/bin:/bin");
        importImage(
                Files.createDirectory(folder.resolve("idle")),
                "sleep",
                IDLE,
                "ENTRYPOINT [\"/bin/sleep\", \"infinity\"]");
    }

    private void importImage(Path root, String program, String name, String... changes) {
        programs.ok("bash -ec", """
                cd "$0"
                mkdir -p bin etc tmp
                chmod 755 .
                chmod 1777 tmp
                cp -L "/bin/$1" bin
                ldd $(find . -name '*.so' -o -path '*/bin/java' -o -path './bin/*') 2> /dev/null |
                  grep -oE '\\s/(usr/)?lib\\S+' | sort -u | xargs cp -L --parents --target-directory .
                tar -cf ../image.tar .
                """, root, program);
        programs.ok(
                "podman import --quiet",
                Stream.concat(
                                Stream.of(changes).map(change -> "--change=" + change),
                                Stream.of(folder.resolve("image.tar"), name))
                        .toArray());
    }
}

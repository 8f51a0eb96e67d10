package dev.catbell.acceptance.exec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.attach.BootShop;
import dev.catbell.client.Session;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.exec.MemoryLimit;
import dev.catbell.testkit.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Real containers, through {@code podman}, {@code docker} and Compose. */
@Tag("matrix")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ContainersTest {
    private Podman podman;
    private Shell user;
    private Path folder;

    @BeforeAll
    void startEngine() throws IOException {
        Programs.assumeRootWith("podman", "docker", "runc", "curl");
        podman = new Podman();
    }

    @BeforeEach
    void logIn(@TempDir Path temporary) {
        folder = temporary;
        user = podman.user(folder.resolve("home"));
    }

    @AfterEach
    void removeContainers() {
        podman.programs().ok("podman rm --all --force --time 0");
    }

    @AfterAll
    void stopEngine() {
        if (podman != null) {
            podman.close();
        }
    }

    @Test
    void aTomcatOnAJreWithAReadOnlyRootIsAttachedUnderTraffic() throws IOException {
        // The limit has no room for a second JVM with these.
        podman.tomcat(
                "shop", "--read-only", "--env", "JAVA_TOOL_OPTIONS=-Xms280m -Xmx280m -XX:+AlwaysPreTouch -XX:+UseG1GC");
        assertThat(user.ok("attach").out())
                .contains("catbell attach docker://shop")
                .doesNotContain("sudo catbell install /opt/tomcat");
        assertThat(user.ok("attach --containers --json").column("address")).containsExactly("docker://shop");

        goThroughEverything("shop", "podman://shop", 1);

        assertThat(filesIn("shop", "tmp")).containsOnly("catbell-4242");
    }

    @Test
    void aBootJarThatIsNotTheFirstProcessIsAttachedAsItsOwnUser() throws IOException {
        Path jar = new BootShop(folder.resolve("boot"), "3.5.16", false).jar();
        podman.run(
                "boot",
                "The runner is done",
                "--memory 512m --workdir /tmp --volume /usr/bin/setpriv:/opt/setpriv:ro"
                        + " --volume /usr/lib/x86_64-linux-gnu:/usr/lib/x86_64-linux-gnu:ro --volume " + jar
                        + ":/opt/shop.jar:ro",
                Podman.SHOP,
                "sh",
                "-c",
                "/opt/setpriv --reuid 4242 --regid 4242 --clear-groups java -XX:TieredStopAtLevel=1 -jar /opt/shop.jar --server.address=127.0.0.1; echo ended");

        goThroughEverything("boot", "docker://boot", 2);
    }

    @Test
    void aServerNearItsMemoryLimitIsLeftAloneAndLives() {
        podman.run(
                "tight",
                "Server startup in",
                "--memory 260m --env",
                "OPTIONS=-Xms180m -Xmx180m -XX:+AlwaysPreTouch",
                Podman.SHOP);
        long pid = podman.pid("tight");
        try (ContainerTraffic traffic = new ContainerTraffic(podman, "tight", folder)) {
            Shell.Run refused = user.run("attach docker://tight");

            assertThat(refused.status()).isOne();
            assertThat(refused.out()).contains("Of its memory limit of 260 MB", "it started nothing");
        }
        assertThat(podman.pid("tight")).isEqualTo(pid);
        assertThat(filesIn("tight", "tmp")).isEmpty();
    }

    @Test
    void aComposeServiceIsAGroupWhoseNewMembersAreListedUntilTheyAreAttached() throws InterruptedException {
        Path file = Folders.write(folder.resolve("compose.yaml"), """
                name: market
                services:
                  web: {image: localhost/shop, pull_policy: never, network_mode: none, mem_limit: 512m}
                  cache: {image: localhost/idle, pull_policy: never, network_mode: none}
                """);
        podman.compose(file, "up --detach --scale web=2");
        Stream.of("market-web-1", "market-web-2").forEach(name -> podman.awaitLog(name, "Server startup in"));

        assertThat(user.ok("attach compose://market --json").column("name"))
                .containsExactly("market-web-1", "market-web-2");
        podman.compose(file, "up --detach --no-recreate --scale web=3");
        podman.awaitLog("market-web-3", "Server startup in");
        Shell.Run set =
                user.run("log set shop.Orders debug --for 10m --group web --timeout 1m --node compose://market/web");

        assertThat(set.status()).isOne();
        assertThat(set.all()).containsPattern("market-web-3 +unreachable +Not attached");
        podman.awaitLog("market-web-1", "fine tick");
        podman.awaitLog("market-web-2", "fine tick");
        assertThat(podman.log("market-web-3")).doesNotContain("fine tick");

        assertThat(user.ok("attach compose://market/web --json").column("state"))
                .containsExactly("present", "present", "attached");
        user.ok("changes --timeout 1m --node compose://market/web");
        podman.awaitLog("market-web-3", "fine tick");

        user.ok("env add live compose://market/web --protected");
        assertThat(user.run("detach docker://market-web-1").err()).contains("'live' is protected");
        assertThat(user.run("log set shop.Orders info --node docker://market-web-2")
                        .err())
                .contains("'live' is protected");
        user.ok("env add live compose://market/web --read-only --replace");
        assertThat(user.run("attach compose://market --yes").err()).contains("read-only");
    }

    @Test
    void aListenerOfItsOwnIsReachedWithoutAnAttachWhereOnlySharedMemoryIsWritable() {
        podman.tomcat(
                "own",
                "--read-only",
                "--read-only-tmpfs=false",
                "--volume",
                Shell.APP.resolve("lib/share/catbell-listener.jar") + ":/opt/listener.jar:ro",
                "--env",
                "OPTIONS=-XX:+DisableAttachMechanism -javaagent:/opt/listener.jar=nodeName=till;readOnly=true");

        assertThat(user.ok("nodes --json --timeout 1m --node docker://own").column("name"))
                .containsExactly("till");
        assertThat(user.run("log set shop.Orders debug --timeout 1m --node docker://own")
                        .all())
                .contains("This node is read-only");
        assertThat(user.ok("attach docker://own").out()).contains("has the listener already");
        assertThat(user.run("detach docker://own").out()).contains("started with the server");
        assertThat(podman.log("own")).doesNotContain("fine tick");
    }

    @Test
    void whatCannotBeAttachedGetsTheWayThatWorksAndNoSignal() {
        podman.programs().ok("podman run --detach --network none --name bare " + Podman.IDLE);
        podman.tomcat("sealed", "--read-only", "--read-only-tmpfs=false");
        podman.tomcat("deaf", "--env", "OPTIONS=-Xrs -XX:+DisableAttachMechanism");
        podman.tomcat(
                "closed",
                "--volume",
                Folders.write(folder.resolve("options"), "-XX:+DisableAttachMechanism\n") + ":/opt/options:ro",
                "--env",
                "OPTIONS=@/opt/options");
        podman.tomcat(
                "old",
                "--volume",
                Folders.write(folder.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n") + ":/opt/java/release:ro");

        assertThat(user.run("attach docker://bare").out()).contains("has no shell", "-javaagent", "docker says:");
        assertThat(user.run("attach podman://bare").out()).contains("has no shell", "podman says:");
        assertThat(user.run("attach docker://sealed").out()).contains("Mount a tmpfs or an emptyDir at /tmp");
        assertThat(user.run("attach docker://deaf").out()).contains("-XX:+DisableAttachMechanism");
        assertThat(user.run("attach docker://closed").out()).contains("-XX:+DisableAttachMechanism");
        assertThat(user.run("attach docker://old").out()).contains("It runs on Java 11");
        assertThat(user.run("attach docker://missing").out()).contains("It is not there", "no such container");
        assertThat(user.with("PATH", folder.toString())
                        .run("attach docker://old")
                        .out())
                .contains("docker is not on the PATH");

        for (String container : List.of("sealed", "deaf", "closed", "old")) {
            assertThat(podman.processes(container)).as(container).hasSize(1);
            assertThat(podman.log(container)).doesNotContain("Full thread dump");
            assertThat(filesIn(container, "tmp")).isEmpty();
        }
    }

    @Test
    void aBrokenPipeIsOpenedAgainAndAFrozenServerCostsOnlyTheDeadline() {
        podman.tomcat("shop");
        user.ok("attach docker://shop");
        Environment shop = new Environment("shop", List.of("docker://shop"), "", false, "", Environment.Access.OPEN);
        Target patient = Target.ALL.within(Shell.PATIENCE);
        try (Session session = user.catbell().open(shop, "")) {
            assertThat(session.fleet().read(patient, Node::info).complete()).isTrue();
            assertThat(session.fleet().read(patient, Node::info).complete()).isTrue();
            List<ProcessHandle> first = podman.helpers("shop");
            assertThat(first).hasSize(1);

            first.get(0).destroyForcibly();
            await().until(() -> podman.helpers("shop").isEmpty());
            assertThat(session.fleet().read(patient, Node::info).complete()).isTrue();

            podman.programs().ok("kill -STOP " + podman.pid("shop"));
            assertThat(session.fleet()
                            .read(Target.ALL.within(Duration.ofSeconds(1)), Node::info)
                            .troubles())
                    .singleElement()
                    .satisfies(trouble -> assertThat(trouble.problem()).contains("No answer within"));
            podman.programs().ok("kill -CONT " + podman.pid("shop"));
            assertThat(session.fleet().read(patient, Node::info).complete()).isTrue();
        }
        await().atMost(Shell.PATIENCE).until(() -> podman.processes("shop").size() == 1);
    }

    @Test
    void theHelperMakesWayWhenTheServerNeedsTheMemory() throws IOException {
        podman.tomcat("shop");
        user.ok("attach docker://shop");
        Path output = folder.resolve("tail.out");
        Process tail = user.launch(output, "log tail --timeout 1m --node docker://shop");
        try {
            await().atMost(Shell.PATIENCE).until(() -> Folders.read(output).contains("info tick"));
            MemoryLimit now = MemoryLimit.of(Long.toString(podman.pid("shop")));
            podman.programs().ok("podman update --memory " + (now.used() + (9 << 20)) + " shop");

            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(Folders.read(output)).contains("memory limit"));
            assertThat(podman.helpers("shop")).isEmpty();
            assertThat(MemoryLimit.of(Long.toString(podman.pid("shop"))).kills())
                    .isZero();
        } finally {
            tail.destroyForcibly();
        }
    }

    private void goThroughEverything(String container, String address, int ownProcesses) throws IOException {
        String node = " --timeout 1m --node " + address;
        try (ContainerTraffic traffic = new ContainerTraffic(podman, container, folder)) {
            assertThat(user.run("nodes" + node).out()).contains("NOT ATTACHED", "catbell attach " + address);
            user.ok("attach --timeout 1m " + address);
            assertThat(podman.log(container)).doesNotContain("order-");

            user.ok("log set shop.Orders debug --for 10m" + node);
            podman.awaitLog(container, "order-");
            Path output = folder.resolve("tail.out");
            Process tail = user.launch(output, "log tail" + node);
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(Folders.read(output)).contains("order-"));
            assertThat(podman.helpers(container)).isNotEmpty();
            tail.destroyForcibly();
            await().atMost(Shell.PATIENCE)
                    .until(() -> podman.processes(container).size() == ownProcesses);

            assertThat(user.run("health" + node).out()).containsPattern(container + " +\\d+ of 200");
            user.ok("report" + node + " -o", folder.resolve("report.zip"));
            try (ZipFile report = new ZipFile(folder.resolve("report.zip").toFile())) {
                assertThat(report.getInputStream(report.getEntry(container + "/thread-dump.txt")))
                        .asString(UTF_8)
                        .contains("http-nio-127.0.0.1-8080")
                        .doesNotContain("RMI TCP");
            }

            user.ok("detach " + address);
            user.ok("attach --timeout 1m " + address);
            user.ok("undo --all" + node);
            user.ok("detach " + address);
        }
        await().atMost(Shell.PATIENCE).until(() -> podman.processes(container).size() == ownProcesses);
        assertThat(filesIn(container, "tmp"))
                .noneMatch(name -> name.matches("catbell-(attach|node).*|.*\\.jar|\\.(java|attach)_pid.*"));
        assertThat(podman.log(container)).doesNotContain("Full thread dump", "Catbell: Could not");
    }

    private List<String> filesIn(String container, String place) {
        return Stream.of(new File("/proc/" + podman.pid(container) + "/root/" + place).list())
                .filter(name -> !name.startsWith("hsperfdata"))
                .toList();
    }
}

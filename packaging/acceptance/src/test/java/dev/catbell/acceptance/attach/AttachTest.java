package dev.catbell.acceptance.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.acceptance.Logs;
import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.released.JsonKeys;
import dev.catbell.acceptance.released.Snapshot;
import dev.catbell.client.attach.Attacher;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Jdks;
import dev.catbell.testkit.SapStandIn;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code catbell attach} and {@code detach} on stock Tomcats. Only the tests' own servers are attached to. */
class AttachTest {
    private static final String LOGGER = "com.shop.cart";

    @TempDir
    Path folder;

    private Shell user;

    @BeforeEach
    void logIn() {
        user = new Shell(folder.resolve("my home"));
    }

    @Test
    @Tag("end-to-end")
    void attachesToATomcatUnderTrafficAndLeavesNothingBehind() throws Exception {
        try (TestTomcat tomcat = server(Distribution.TOMCAT_11).start()) {
            long pid = tomcat.process().pid();
            assertThat(listed(pid).path("state").asText()).isEqualTo("attachable");
            assertThat(listed(pid).path("installFolder").asText())
                    .isEqualTo(tomcat.base().toString());
            rounds(tomcat).run(2);

            assertThat(user.ok("attach --name shöp --groups a,b", pid).out())
                    .contains("Attached to shöp", "catbell install " + tomcat.base());
            assertThat(user.ok("nodes --group b").out()).containsPattern("shöp +READY .* Ready\\R");
            assertThat(listed(pid).path("state").asText()).isEqualTo("attached");
            assertThat(user.ok("attach --name other", pid).out()).contains("shöp", "left as it is");
            assertThat(tomcat.console()).doesNotContain("Catbell:");

            new Snapshot("json-attach.txt")
                    .assertKeptBy(new JsonKeys()
                            .note("attach []", listed(pid))
                            .note("attach PID", user.ok("attach --json", pid).tree())
                            .note("detach", user.ok("detach --json", pid).tree())
                            .facts());
            assertThat(user.ok("health --since 1h").all())
                    .contains("The listener was detached", "runs without the listener")
                    .doesNotContain("ended without stopping");
        }
    }

    @ParameterizedTest
    @Tag("matrix")
    @CsvSource({"TOMCAT_9, 17, 20", "TOMCAT_11, 25, 20", "TOMCAT_8_5, 17, 1"})
    void manyRoundsLeaveNothingBehind(Distribution distribution, int java, int count) throws Exception {
        assumeTrue(Jdks.find(java).isPresent(), "There is no JDK " + java);
        try (TestTomcat tomcat =
                server(distribution).jdk(Jdks.find(java).orElseThrow()).start()) {
            rounds(tomcat).run(count);
        }
    }

    @Test
    @Tag("matrix")
    void attachesToTheStandInForSapCommerce() throws Exception {
        try (TestTomcat platform =
                SapStandIn.on(Distribution.TOMCAT_9).remoteJmx().start()) {
            long pid = platform.process().pid();
            BooleanSupplier logsDebug = () -> {
                String marker = UUID.randomUUID().toString();
                platform.get("/hac/log?message=" + marker);
                return platform.log("platform").contains("DEBUG com.shop.cart.CartService " + marker);
            };
            new AttachRounds(user, pid, platform.uri("/occ/v2/products/1"), LOGGER, logsDebug, () -> mbeans(platform))
                    .run(3);

            assertThat(user.ok("attach", pid).out()).contains("node-7");
            user.ok("config set shop.name Renamed --group storefront");
            assertThat(platform.get("/occ/v2/property?key=shop.name").body()).contains("Renamed");
            user.ok("detach", pid);
            assertThat(platform.get("/occ/v2/property?key=shop.name").body()).contains("Platform shop");
        }
    }

    @Test
    @Tag("matrix")
    void attachesDuringAStartAndThenANewerVersion() throws Exception {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_10_1)
                .webapp("slow", TestWebapp.GATED)
                .environment("CATBELL_NOTIFIER", "log")
                .build()
                .launch()) {
            long pid = tomcat.process().pid();
            tomcat.awaitConsole("Deploying web application");
            user.ok("attach --name early", pid);
            assertThat(user.ok("nodes --json").column("state")).containsExactly("STARTING");
            tomcat.openGate();
            user.ok("wait");
            tomcat.awaitConsole("Catbell: early is ready");
            user.ok("detach", pid);

            Path newer = folder.resolve("newer/catbell-listener.jar");
            Folders.copy(JvmProbe.LISTENER, newer);
            try (java.nio.file.FileSystem jar = FileSystems.newFileSystem(newer)) {
                Path manifest = jar.getPath(JarFile.MANIFEST_NAME);
                Files.writeString(
                        manifest, Files.readString(manifest).replaceFirst("(Implementation-Version: ).*", "$199.0"));
            }
            new Attacher(user.catbell().home(), new dev.catbell.client.install.Distribution(newer.getParent()))
                    .attach(pid, "", List.of(), Shell.PATIENCE);
            assertThat(user.ok("doctor").out()).contains("listener 99.0");
        }
    }

    @Test
    @Tag("matrix")
    void aServerWithItsOwnListenerIsLeftAsItIs() {
        try (TestTomcat tomcat =
                TestTomcat.of(Distribution.TOMCAT_10_1).listener("own").start()) {
            long pid = tomcat.process().pid();
            tomcat.announcement();
            Shell owner = new Shell(tomcat.catbellHome());

            assertThat(owner.ok("attach --name other", pid).out()).contains("own (process", "left as it is");
            assertThat(refusal("attach", pid)).contains("has a listener", "CATBELL_HOME");
            assertThat(owner.run("detach", pid).err()).contains("was not attached", "catbell uninstall");
            assertThat(owner.ok("nodes --json").column("name")).containsExactly("own");
        }
    }

    @ParameterizedTest
    @Tag("matrix")
    @ValueSource(strings = {"-XX:+DisableAttachMechanism", "-XX:-EnableDynamicAgentLoading"})
    void namesTheOptionThatForbidsIt(String option) {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_10_1)
                .environment("JAVA_TOOL_OPTIONS", "-Xrs " + option)
                .start()) {
            long pid = tomcat.process().pid();

            assertThat(listed(pid).path("reason").asText()).contains(option);
            assertThat(refusal("attach", pid)).contains(option, "catbell install");
            assertThat(tomcat.get("/").statusCode()).isEqualTo(404);
        }
    }

    @Test
    @Tag("matrix")
    void aFrozenServerIsRefusedAndUnharmed() {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_10_1).start()) {
            long pid = tomcat.process().pid();
            tomcat.freeze();
            await().atMost(Shell.PATIENCE)
                    .until(() -> listed(pid).path("state").asText().equals("unavailable"));
            assertThat(refusal("attach", pid)).contains("suspended", "kill -CONT " + pid);

            tomcat.thaw();
            user.ok("attach", pid);
            assertThat(tomcat.console()).doesNotContain("Full thread dump");
        }
    }

    @Test
    void aProcessThatIsNoJvmGetsNoSignal() throws Exception {
        Process bystander =
                new ProcessBuilder("sh", "-c", "read line; echo $line", "-Dcatalina.base=/opt/tomcat").start();
        try {
            assertThat(refusal("attach", bystander.pid())).contains("JVM");
            assertThat(refusal("detach", bystander.pid())).contains("JVM");

            bystander.outputWriter().append("alive\n").flush();
            assertThat(bystander.inputReader().readLine()).isEqualTo("alive");
        } finally {
            bystander.destroyForcibly().waitFor();
        }
        assertThat(refusal("attach", bystander.pid())).contains("There is no process");
        assertThat(refusal("attach", 0)).contains("There is no process");
        assertThat(user.run("attach shop").status()).isEqualTo(2);
        assertThat(user.run("attach --name shop").status()).isEqualTo(2);
    }

    private String refusal(String command, long pid) {
        Shell.Run run = user.run(command, pid);
        assertThat(run.status()).as(run.all()).isOne();
        return run.err();
    }

    private JsonNode listed(long pid) {
        return user.ok("attach --json").json().stream()
                .filter(server -> server.path("pid").asLong() == pid)
                .findFirst()
                .orElseThrow();
    }

    private AttachRounds rounds(TestTomcat tomcat) {
        return new AttachRounds(
                user,
                tomcat.process().pid(),
                tomcat.uri("/shop/v2/products/1"),
                LOGGER,
                () -> Logs.debugs(tomcat),
                () -> mbeans(tomcat));
    }

    private static TomcatBuilder server(Distribution distribution) {
        TomcatBuilder builder = TestTomcat.of(distribution).remoteJmx().webapp("app", TestWebapp.LOG4J);
        return builder.webapp("shop", TestWebapp.SHOP);
    }

    /** Tomcat registers one for each request that it has served at the same time as others. */
    private static List<String> mbeans(TestTomcat tomcat) throws IOException {
        return tomcat.jmx().queryNames(null, null).stream()
                .map(Object::toString)
                .filter(name -> !name.contains("RequestProcessor"))
                .sorted()
                .toList();
    }
}

package dev.catbell.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A node with passwords and TLS on JMX, tokens on its HTTPS entry, and secrets in its config. */
@TestInstance(Lifecycle.PER_CLASS)
@Tag("end-to-end")
class SecuredNodeTest {
    private static final String MARKER = "m4rk3r";
    private static final String TOKEN = "w" + MARKER + "-Zx81kQp7Lr05vTn3Yc6Hb2Jd9Fg4Ms";
    private static final String READ_TOKEN = "r" + MARKER + "-Qa72mWe8Rt14yUi6Op3Sd5Fg9Hj0Kl";
    private static final String STORE_PASSWORD = "store-" + MARKER;
    private static final List<String> READS = List.of(
            "nodes",
            "doctor",
            "wait",
            "log list",
            "log tail --since 10m --for 1s",
            "exceptions",
            "threads",
            "threads --summary",
            "health",
            "requests",
            "config list",
            "config diff",
            "changes",
            "changes --history",
            "endpoints list",
            "errors list",
            "errors explain CartException",
            "fields explain code",
            "cache list",
            "cache advise",
            "action list");

    private final int httpsPort = Ports.free();
    private TestTomcat node;
    private Path certificate;
    private Shell shell;

    @BeforeAll
    void startNode(@TempDir Path folder) throws Exception {
        Path keys = folder.resolve("keys.p12");
        certificate = folder.resolve("node.pem");
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=node");
        keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
        Path passwords = folder.resolve("passwords");
        AtomicFiles.writePrivate(
                passwords, ("admin admin-" + MARKER + "\nviewer viewer-" + MARKER + "\n").getBytes(UTF_8));
        Path access = Files.writeString(folder.resolve("access"), "admin readwrite\nviewer readonly\n");
        String https =
                "<Connector address='127.0.0.1' port='%d' SSLEnabled='true' scheme='https' secure='true'><SSLHostConfig><Certificate certificateKeystoreFile='%s' certificateKeystorePassword='%s'/></SSLHostConfig></Connector>"
                        .formatted(httpsPort, keys, STORE_PASSWORD);
        node = TestTomcat.of(Distribution.TOMCAT_11)
                .listener("secured")
                .attribute("httpToken", TOKEN)
                .attribute("httpReadToken", READ_TOKEN)
                .serverXml(xml -> xml.replace("<Engine", https + "<Engine"))
                .webapp("app", TestWebapp.LOG4J)
                .webapp("shop", TestWebapp.SHOP)
                .remoteJmx()
                .jvmOptions(Stream.of(
                                "authenticate=true",
                                "ssl=true",
                                "registry.ssl=true",
                                "password.file=" + passwords,
                                "access.file=" + access)
                        .map(option -> "-Dcom.sun.management.jmxremote." + option)
                        .toArray(String[]::new))
                .jvmOptions(
                        "-Djavax.net.ssl.keyStore=" + keys,
                        "-Djavax.net.ssl.keyStorePassword=" + STORE_PASSWORD,
                        "-Dpayment.secret=" + MARKER,
                        "-Dshop.url=https://shop:" + MARKER + "@payments.example/",
                        "-Dchild.options=-Xmx1g -Ddb.password=" + MARKER)
                .start();
    }

    @BeforeEach
    void saveEnvironments(@TempDir Path home) {
        shell = new Shell(home);
        String jmx = " --tls --password-stdin 127.0.0.1:" + node.jmxPort() + " --certificate " + certificate;
        String https = " --password-stdin https://127.0.0.1:" + httpsPort + " --certificate " + certificate;
        shell.feed("admin-" + MARKER + "\n", "env add admin --user admin" + jmx);
        shell.feed("viewer-" + MARKER + "\r\n", "env add viewer --user viewer" + jmx);
        shell.feed(TOKEN, "env add https" + https);
        shell.feed(READ_TOKEN, "env add https-viewer" + https);
    }

    @AfterEach
    void undoEverything() {
        shell.ok("undo --all --env admin");
    }

    @AfterAll
    void stopNode() {
        node.close();
    }

    @Test
    @Tag("matrix")
    void theJdksReadonlyRoleBrowsesMBeansMaskedAndTheHttpEntryShowsOnlyCatbellsOwn() {
        assertThat(shell.ok("mbean get java.lang:type=Runtime --env viewer --timeout 1m")
                        .all())
                .contains("-Dpayment.secret=********")
                .doesNotContain(MARKER);
        assertThat(shell.ok("mbean get Catalina:* --env viewer --timeout 1m").all())
                .contains("type=SSLHostConfigCert")
                .doesNotContain(MARKER);
        assertThat(shell.run("mbean set java.lang:type=Memory Verbose true --env viewer --timeout 1m")
                        .out())
                .contains("This login may only read");
        assertThat(shell.ok("mbean get java.lang:type=Memory Verbose --env admin --json --timeout 1m")
                        .column("value"))
                .containsExactly("false");
        assertThat(shell.ok("mbean list --env https-viewer --json").column("mbean"))
                .contains("catbell:type=Node", "catbell.actions:type=Catalog")
                .allMatch(name -> name.startsWith("catbell"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"admin", "https"})
    void everyCommandWorksAndNoneShowsASecret(String environment) throws IOException {
        String where = " --env " + environment;
        StringBuilder shown = new StringBuilder();
        shown.append(shell.ok("log set com.shop.cart debug --for 5m" + where).all());
        assertThat(Logs.debugs(node)).isTrue();
        shown.append(shell.feed("new-" + MARKER + "\n", "config set payment.secret --stdin --keep" + where)
                .all());
        assertThat(node.get("/app/property?key=payment.secret").body()).isEqualTo("new-" + MARKER);
        Path file = Files.writeString(
                shell.home().resolveSibling(environment + ".properties"),
                "payment.secret=" + MARKER + "\nshop.url=https://shop:" + MARKER + "@payments.example/");
        List<String> commands = new ArrayList<>(READS);
        commands.addAll(
                0,
                List.of(
                        "config set shop.jdbc jdbc:mysql://db/shop?password=" + MARKER + " --for 5m",
                        "config set shop.url https://shop:other-" + MARKER + "@payments.example/ --dry-run",
                        "config unset child.options",
                        "action run reindex catalog=main batchSize=1 mode=delta languages=en password=" + MARKER,
                        "cache clear products",
                        "endpoints disable getCart",
                        "config get payment.secret",
                        "config diff " + file));
        commands.add("undo --all --dry-run");

        for (String command : commands) {
            shown.append(shell.ok(command + where).all())
                    .append(shell.ok(command + " --json" + where).all());
        }
        assertThat(shell.ok("config diff --json " + file + where).column("key")).containsOnly("payment.secret");
        for (String command : List.of(
                "changes --export" + where,
                "endpoints export" + where,
                "preset save now" + where,
                "preset export",
                "env export",
                "env list",
                "undo --all" + where)) {
            shown.append(shell.ok(command).all());
        }
        Files.delete(file);

        assertThat(shown).contains("payment.secret", "shop.jdbc", Secrets.MASK).doesNotContain(MARKER);
        try (Stream<Path> atHome = Files.walk(shell.home());
                Stream<Path> onNode = Files.walk(node.base().resolve("catbell"))) {
            assertThat(Stream.concat(atHome, onNode).filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(kept -> assertThat(kept)
                            .content(StandardCharsets.ISO_8859_1)
                            .doesNotContain(MARKER));
        }
        assertThat(node.get("/app/property?key=payment.secret").body()).isEqualTo(MARKER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"viewer", "https-viewer"})
    @Tag("matrix")
    void aReadOnlyLoginBrowsesEverythingAndChangesNothing(String environment) {
        String where = " --env " + environment;
        shell.ok("config set shop.banner sale --env admin");

        READS.forEach(command -> shell.ok(command + where));
        StringWriter output = new StringWriter();
        FutureTask<Integer> tail = shell.start(output, "log tail" + where);
        await().atMost(Shell.PATIENCE).until(() -> output.toString().contains("Following"));
        node.get("/app/log?message=seen-by-viewer");
        await().atMost(Shell.PATIENCE).until(() -> output.toString().contains("seen-by-viewer"));
        tail.cancel(true);

        for (String write : List.of(
                "log set com.shop.cart debug --keep", "undo --all", "cache clear", "action run block seconds=0")) {
            Shell.Run run = shell.run(write + where);
            assertThat(run.status()).as(run.all()).isOne();
            assertThat(run.all()).containsPattern("may only read|read-only");
        }
        shell.ok("nodes --env admin");
        assertThat(Logs.debugs(node)).isFalse();
        assertThat(node.get("/app/property?key=shop.banner").body()).isEqualTo("sale");
    }

    @Test
    void eachWayOfFailingToConnectNamesItsRemedy(@TempDir Path otherHome) {
        Shell stranger = new Shell(otherHome).with("CATBELL_PASSWORD", "wrong-wrong-wrong-wrong-wrong-wrong");
        String jmx = "nodes --node 127.0.0.1:" + node.jmxPort();
        String trusting = " --certificate " + certificate;

        assertThat(stranger.run(jmx).out()).contains("--tls");
        assertThat(stranger.run(jmx + " --tls").out()).contains("not trusted", "--certificate");
        assertThat(stranger.run(jmx + " --tls" + trusting).out()).contains("--user");
        assertThat(stranger.run(jmx + " --tls --user admin" + trusting).out()).contains("refused the login of 'admin'");
        assertThat(stranger.run("nodes --node https://127.0.0.1:" + httpsPort).out())
                .contains("not trusted");
        assertThat(stranger.run("nodes --node https://127.0.0.1:" + httpsPort + trusting)
                        .out())
                .contains("refused the token");
        assertThat(stranger.run("nodes --node http://127.0.0.1:" + node.port() + "/nowhere")
                        .out())
                .contains("Check the path");
        assertThat(stranger.run("nodes --node 127.0.0.1:" + node.port()).out()).contains("give a URL");
        assertThat(stranger.run("nodes --node 127.0.0.1:" + Ports.free()).out()).contains("jmxremote.port");
    }

    @ParameterizedTest
    @CsvSource({"admin, admin-" + MARKER, "https, " + TOKEN})
    @Tag("matrix")
    void theClientWorksOverTlsOnJava25(String environment, String password) throws Exception {
        shell.with("CATBELL_PASSWORD_" + environment.toUpperCase(Locale.ROOT), password);

        ClientOnJava25Test.run(shell, "log set com.shop.cart debug --env " + environment);

        assertThat(Logs.debugs(node)).isTrue();
    }

    private static void keytool(Path keys, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("-alias", "node", "-keystore", keys.toString(), "-storepass", STORE_PASSWORD));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
}

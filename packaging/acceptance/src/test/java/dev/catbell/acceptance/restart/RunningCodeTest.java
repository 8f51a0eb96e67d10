package dev.catbell.acceptance.restart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code nodes} says of a node's code, {@code reload}, and {@code wait --next}. */
@Tag("end-to-end")
class RunningCodeTest {
    @TempDir
    Path home;

    @Test
    void aChangedClassIsToldByContent_andAReloadMakesItLiveNodeByNode() throws Exception {
        Shell user = new Shell(home).with("CATBELL_AUTHOR", "alice");
        try (TestTomcat first = node("a", Distribution.TOMCAT_10_1).build().launch();
                TestTomcat second = node("b", Distribution.TOMCAT_10_1).start()) {
            first.awaitStarted();
            user.ok("wait --node a --node b");
            assertThat(user.ok("nodes --json").column("builtAt")).allMatch(time -> time.startsWith("20"));

            install(first, "1");
            assertThat(user.ok("nodes").out()).doesNotContain("older code", "Cannot tell");

            Folders.write(first.base().resolve("webapps/shop/shop.css"), "body {}");
            assertThat(user.ok("nodes").out())
                    .contains("a: /shop serves 1 changed file")
                    .doesNotContain("older code");

            Stream.of(first, second).forEach(node -> install(node, "2"));
            assertThat(user.ok("nodes").out()).contains("b: /shop runs older code: PriceService changed. Reload it.");
            assertThat(price(first)).isEqualTo("1");

            StringWriter waited = new StringWriter();
            FutureTask<Integer> next = user.start(waited, "wait --next --node b");
            assertThat(user.run("wait --next --timeout 1s").err()).contains("No start or reload has begun");
            assertThat(next.isDone()).isFalse();

            assertThat(user.ok("reload shop").out()).contains("reloaded /shop in");
            assertThat(List.of(price(first), price(second))).containsExactly("2", "2");
            assertThat(next.get(2, TimeUnit.MINUTES)).as(waited.toString()).isZero();
            assertThat(user.ok("nodes").out()).doesNotContain("older code", "Cannot tell");
            assertThat(user.ok("changes --history").out())
                    .containsPattern("reload .*/shop .*alice|alice .*reload .*/shop");

            Stream.of(first, second).forEach(node -> install(node, EditedShop.FAILING));
            Shell.Run failed = user.run("reload /shop");
            assertThat(failed.status()).isOne();
            assertThat(failed.out()).contains("no price list", "Not reloaded, because a failed");
            assertThat(price(second)).isEqualTo("2");

            install(first, "3");
            user.ok("reload /shop --node a");
            assertThat(price(first)).isEqualTo("3");
            assertThat(user.run("reload /shpo").out()).contains("Did you mean");
        }
    }

    @ParameterizedTest
    @Tag("matrix")
    @EnumSource(Distribution.class)
    void aNewWarIsUnpacked_whetherTomcatDeployedItOrServerXmlNamesIt(Distribution distribution) throws IOException {
        Shell user = new Shell(home);
        Path outside = home.resolve("outside.war");
        war(outside, "1", distribution);
        try (TestTomcat node = TestTomcat.of(distribution)
                .listener("a")
                .catbellHome(home)
                .war("shop", outside)
                .serverXml(xml -> xml.replace("autoDeploy=\"true\"", "autoDeploy=\"false\"")
                        .replace("</Host>", "<Context path='/named' docBase='" + outside + "'/></Host>"))
                .start()) {
            user.ok("wait");
            for (String price : List.of("2", "3")) {
                user.ok("nodes");
                war(outside, price, distribution);
                Folders.copy(outside, node.base().resolve("webapps/shop.war"));
                assertThat(user.ok("nodes").out())
                        .contains("/shop runs older code: PriceService", "/named runs older code: PriceService");

                user.ok("reload /shop");
                user.ok("reload /named");

                assertThat(List.of(price(node), node.get("/named/price").body()))
                        .containsOnly(price);
                assertThat(user.ok("nodes").out()).doesNotContain("older code", "Cannot tell");
            }
            Files.writeString(node.base().resolve("webapps/shop.war"), "half");
            assertThat(user.run("reload /shop").out()).contains("left running");
            assertThat(price(node)).isEqualTo("3");
        }
    }

    @Test
    @Tag("matrix")
    void aReadOnlyNodeAndAProtectedEnvironmentAreNotReloaded() {
        Shell user = new Shell(home);
        try (TestTomcat open =
                        node("a", Distribution.TOMCAT_10_1).remoteJmx().build().launch();
                TestTomcat readOnly = node("b", Distribution.TOMCAT_10_1)
                        .attribute("readOnly", "true")
                        .start()) {
            open.awaitStarted();
            user.ok("wait --node a --node b");
            user.ok("env add production 127.0.0.1:" + open.jmxPort() + " --protected");
            assertThat(List.of(price(open), price(readOnly))).containsOnly("1");
            Stream.of(open, readOnly).forEach(node -> install(node, "2"));

            assertThat(user.run("reload /shop --node b").out()).contains("read-only");
            assertThat(user.run("reload /shop --env production").err()).contains("--yes");
            user.ok("reload /shop --node a --dry-run");
            assertThat(List.of(price(open), price(readOnly))).containsOnly("1");

            user.ok("reload /shop --env production --yes");
            assertThat(price(open)).isEqualTo("2");
        }
    }

    @Test
    @Tag("matrix")
    void onceADebuggerHasAttached_itCannotTell() throws IOException {
        Shell user = new Shell(home);
        int port = Ports.free();
        try (TestTomcat unused = node("a", Distribution.TOMCAT_10_1)
                .jvmOptions("-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:" + port)
                .start()) {
            user.ok("wait");
            assertThat(user.ok("nodes").out()).doesNotContain("Cannot tell");

            try (Socket debugger = new Socket(InetAddress.getLoopbackAddress(), port)) {
                debugger.getOutputStream().write("JDWP-Handshake".getBytes(UTF_8));
                await().atMost(Shell.PATIENCE)
                        .until(() -> user.ok("nodes").out().contains("A debugger is attached"));
            }

            await().atMost(Shell.PATIENCE).until(() -> user.ok("nodes").out().contains("A debugger was attached"));
        }
    }

    private TomcatBuilder node(String name, Distribution distribution) {
        return TestTomcat.of(distribution).listener(name).catbellHome(home).webapp("shop", shop("1"));
    }

    private static SourceWebapp shop(String price) {
        return new SourceWebapp().file("PriceService.java", EditedShop.servlet(price));
    }

    private void install(TestTomcat node, String price) {
        Path draft = home.resolve("draft");
        shop(price).writeTo(draft, Distribution.TOMCAT_10_1);
        Folders.copy(draft.resolve("WEB-INF/classes"), node.base().resolve("webapps/shop/WEB-INF/classes"));
    }

    private void war(Path file, String price, Distribution distribution) throws IOException {
        Path draft = home.resolve("draft");
        shop(price).writeTo(draft, distribution);
        Files.delete(draft.resolve("PriceService.java"));
        assertThat(java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", file.toString(), "-C", draft.toString(), "."))
                .isZero();
        // As a reproducible build leaves it.
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_700_000_000_000L));
    }

    private static String price(TestTomcat node) {
        return node.get("/shop/price").body();
    }
}

package dev.catbell.acceptance.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.SlowVisitors;
import dev.catbell.testkit.Folders;
import java.io.FileNotFoundException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Spring Boot's embedded Tomcat as a node: by attach, by agent and by {@code EmbeddedCatbell}. */
class EmbeddedTomcatTest {
    private static final String BOOT_2 = "2.7.18";
    private static final String BOOT_3 = "3.5.16";
    private static final String BOOT_4 = "4.2.0";

    enum Way {
        AGENT,
        BEAN,
        ATTACH
    }

    @TempDir
    Path folder;

    private Shell user;

    @BeforeEach
    void logIn() {
        user = new Shell(folder.resolve("home"));
    }

    @Test
    @Tag("matrix")
    void attachesToAnExecutableJarUnderTraffic() throws Exception {
        try (BootShop.Run shop = shop(BOOT_3, Way.ATTACH).startJar(user).awaitConsole("The runner is done")) {
            assertThat(user.ok("attach --json").column("pid")).contains(Long.toString(shop.pid()));
            new AttachRounds(
                            user,
                            shop.pid(),
                            shop.uri("/payments"),
                            "shop.Orders",
                            // The thread that this request starts must not keep the listener's classes.
                            () -> shop.body("/worker").isEmpty() && shop.logsDebug("shop.Orders"),
                            () -> shop.body("/mbeans"))
                    .run(2);

            assertThat(user.ok("attach", shop.pid()).out()).contains("Attached to shop", "-javaagent:");
            assertEveryFeatureWorks(shop);
        }
    }

    @ParameterizedTest
    @Tag("matrix")
    @CsvSource({BOOT_2 + ", AGENT, true", BOOT_4 + ", BEAN, true", BOOT_4 + ", ATTACH, false"})
    void isReadyOnlyWhenItsRunnersAreDone(String version, Way way, boolean jar) throws Exception {
        BootShop application = shop(version, way);
        String[] options = options(way, "--gate=open");
        try (BootShop.Run shop =
                jar ? application.startJar(user, options) : application.startOnClassPath(user, options)) {
            shop.awaitConsole("The runner has begun");
            if (way == Way.ATTACH) {
                user.ok("attach", shop.pid());
            }
            await().atMost(Shell.PATIENCE).until(() -> user.run("nodes").status() == 0);
            assertThat(user.ok("nodes --json").column("state")).containsExactly("STARTING");

            Folders.write(folder.resolve("app/open"), "");
            assertThat(user.ok("wait").out()).contains("shop is ready");
            shop.awaitConsole("Catbell: shop is ready");
            assertEveryFeatureWorks(shop);
        }
        assertThat(user.home().resolve("run")).isEmptyDirectory();
    }

    @Test
    @Tag("matrix")
    void aKeptDisableHoldsFromTheFirstRequestUntilAfterTheStart() throws Exception {
        BootShop application = shop(BOOT_3, Way.AGENT);
        try (BootShop.Run first = application.startJar(user, JvmProbe.AGENT).awaitConsole("Catbell: shop is ready")) {
            user.ok("wait");
            assertThat(first.body("/pay")).isEqualTo("form");
            user.ok("endpoints disable --keep", "GET /pay");
        }
        try (BootShop.Run again = application.startJar(user, JvmProbe.AGENT, "--gate=open");
                SlowVisitors visitors = new SlowVisitors(again.uri("/pay"))) {
            visitors.awaitMore();
            Folders.write(folder.resolve("app/open"), "");
            again.awaitConsole("Catbell: shop is ready");
            visitors.awaitMore();

            assertThat(visitors.bodies()).allMatch(body -> body.contains("404"));
        }
    }

    @Test
    @Tag("matrix")
    void keepsItsJournalAcrossStartsAndBesideASecondInstance() throws Exception {
        BootShop application = shop(BOOT_3, Way.AGENT);
        try (BootShop.Run first = application.startJar(user, JvmProbe.AGENT)) {
            first.awaitConsole("Catbell: shop is ready");
            user.ok("wait");
            user.ok("log set shop.Orders debug --keep");
            assertThat(user.ok("startup").out()).contains("Spring");
        }
        Folders.delete(user.home().resolve("outbox"));
        try (BootShop.Run again = application.startJar(user, JvmProbe.AGENT).awaitConsole("Catbell: shop is ready");
                BootShop.Run twin =
                        application.startJar(user, JvmProbe.AGENT, "--spring.main.register-shutdown-hook=false")) {
            assertThat(again.logsDebug("shop.Orders")).isTrue();
            twin.awaitConsole("Catbell: shop is ready");
            assertThat(twin.logsDebug("shop.Orders")).isFalse();
            assertThat(user.ok("nodes --json").column("name")).hasSize(2).doesNotHaveDuplicates();
            assertThat(user.ok("doctor").out()).doesNotContain("Another running server");
        }
    }

    @ParameterizedTest
    @Tag("matrix")
    @CsvSource({BOOT_4 + ", AGENT, filter", BOOT_2 + ", BEAN, bean", BOOT_3 + ", AGENT, runner"})
    void failsWithTheCauseWhenTheApplicationGivesUp(String version, Way way, String step) throws Exception {
        BootShop application = shop(version, way);
        StringWriter output = new StringWriter();
        FutureTask<Integer> wait = user.start(output, "wait --timeout 2m");
        try (BootShop.Run shop = application.startOnClassPath(user, options(way, "--fail=" + step))) {
            assertThat(wait.get()).isOne();
            assertThat(output.toString())
                    .as(shop.console())
                    .contains("shop failed", "IllegalStateException: no database for the " + step);
            assertThat(shop.process().waitFor()).isOne();
            assertThat(user.run("doctor").out()).contains("Its last start failed", "no database for the " + step);
        }
    }

    @ParameterizedTest
    @Tag("matrix")
    @EnumSource(Way.class)
    void aDevToolsRestartRingsAgainAndLeaksNoLoader(Way way) throws Exception {
        BootShop application = new BootShop(folder.resolve("app"), BOOT_3, way == Way.BEAN, "devtools");
        // Spring's caches hold each discarded loader softly.
        try (BootShop.Run shop = application
                .startOnClassPath(user, options(way, "-XX:SoftRefLRUPolicyMSPerMB=0"))
                .awaitConsole("The runner is done")) {
            if (way == Way.ATTACH) {
                user.ok("attach", shop.pid());
            } else {
                shop.awaitConsole("Catbell: shop is ready");
            }
            user.ok("wait");
            user.ok("log set shop.Orders debug --keep");
            for (int restart = 1; restart <= 2; restart++) {
                assertEveryFeatureWorks(shop);
                long before = rings(shop);
                Folders.write(application.classes().resolve("edit-" + restart + ".txt"), "");
                await().atMost(Shell.PATIENCE).until(() -> rings(shop) == before + 1);
                user.ok("wait");
                assertThat(shop.logsDebug("shop.Orders")).isTrue();
            }
            JvmProbe jvm = new JvmProbe(shop.pid());
            // The present one, and the first, which Spring Boot's own shutdown hook keeps.
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(jvm.liveObjects(".*\\.RestartClassLoader"))
                            .isBetween(1L, 2L));
        }
    }

    private void assertEveryFeatureWorks(BootShop.Run shop) {
        assertThat(user.ok("endpoints list --json").column("path")).contains("/price", "/fn");
        String group = user.ok("log set sales debug").out();
        assertThat(group).contains("Logback in application", "sales is a logger group");
        assertThat(shop.logsDebug("shop.Carts")).isTrue();

        assertThat(user.ok("config get shop.banner").out().strip()).isEqualTo("hi there");
        String config = user.ok("config set shop.size 6").out();
        assertThat(shop.body("/setting?key=shop.size")).isEqualTo("6");

        String restriction = user.ok("endpoints disable", "GET /old").out();
        assertThatThrownBy(() -> shop.body("/old")).hasCauseInstanceOf(FileNotFoundException.class);
        assertThat(shop.body("/older")).isEqualTo("old");

        String cached = shop.body("/price");
        assertThat(shop.body("/price")).isEqualTo(cached);
        user.ok("cache clear prices");
        assertThat(shop.body("/price")).isNotEqualTo(cached);

        Stream.of(group, config, restriction)
                .forEach(report -> user.ok("undo", report.replaceFirst("(?s).*catbell undo (\\w+).*", "$1")));
        assertThat(shop.logsDebug("shop.Carts")).isFalse();
        assertThat(shop.body("/setting?key=shop.size")).isEqualTo("5");
        assertThat(shop.body("/old")).isEqualTo("old");
        assertThat(shop.console()).doesNotContain("Catbell: Could not");
    }

    private static long rings(BootShop.Run shop) {
        return shop.console()
                .lines()
                .filter(line -> line.contains("Catbell: shop is ready"))
                .count();
    }

    private BootShop shop(String version, Way way) {
        return new BootShop(folder.resolve("app"), version, way == Way.BEAN);
    }

    private static String[] options(Way way, String... more) {
        return Stream.concat(way == Way.AGENT ? Stream.of(JvmProbe.AGENT) : Stream.empty(), Stream.of(more))
                .toArray(String[]::new);
    }
}

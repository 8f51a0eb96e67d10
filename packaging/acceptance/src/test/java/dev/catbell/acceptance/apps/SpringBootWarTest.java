package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.SlowVisitors;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stock Spring Boot WAR with springdoc, and without Catbell's library. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("matrix")
class SpringBootWarTest {
    private ServerUnderTest server;
    private Shell user;

    @BeforeAll
    void start() {
        server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_10_1)
                .environment("SHOP_PAGESIZE", "25")
                .environment("MAX_ITEMS", "27")
                .environment("SHOP_ONLYENV", "28")
                .webapp(
                        "app",
                        Applications.boot("3.5.16", "org.springdoc:springdoc-openapi-starter-webmvc-api:2.9.1")));
        user = server.user();
    }

    @AfterEach
    void undo() {
        server.undoAll();
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "shop.page-size, 25",
        "shop.max, 27",
        "shop.onlyenv, 28",
        "shop.banner, hi there",
        "shop.camel-case, camel"
    })
    void configShowsWhatTheApplicationReads(String key, String expected) {
        assertThat(server.body("/app/setting?key=" + key)).isEqualTo(expected);
        assertThat(user.ok("config get", key).all().strip()).isEqualTo(expected);
    }

    @Test
    void anExceptionFromAControllerCountsOnceAndDebugCanBeForOnePath() {
        Supplier<List<JsonNode>> groups =
                () -> user.ok("exceptions Shop.crash --json").json();
        int before = groups.get().stream()
                .mapToInt(group -> group.path("count").asInt())
                .sum();

        server.status("GET /app/crash");

        assertThat(groups.get()).singleElement().satisfies(group -> {
            assertThat(group.path("count").asInt()).isEqualTo(before + 1);
            assertThat(group.path("routes").toString()).contains("GET /app/crash");
        });
        user.ok("log set shop debug --only path:/app/other");
        assertThat(server.logsDebug("/app/log")).isFalse();
        user.ok("log set shop debug --only path:/app/log");
        assertThat(server.logsDebug("/app/log")).isTrue();
    }

    @Test
    void configShowsSourceAndRawTextAndMasksWhatIsBuiltFromASecret() {
        assertThat(user.ok("config list shop.banner").out())
                .contains("hi there", "application.properties of /app, as ${shop.greeting} there");
        assertThat(user.ok("config list --json").all())
                .contains("${shop.signingKey}", "${shop.loop}")
                .doesNotContain("MARK");
        assertThat(user.ok("config get shop.signing-k-e-y").all()).doesNotContain("MARK");
        assertThat(user.ok("config set shop.link x").all()).doesNotContain("MARK");
        assertThat(user.ok("config set shop.size ${shop.signingKey}").all()).doesNotContain("MARK");
        assertThat(user.ok("changes --history").all()).doesNotContain("MARK");
        assertThat(user.ok("config set mail.password hunter22").all())
                .contains("system properties, where every JMX client");
    }

    @Test
    void aLoggerGroupSetsItsMembers() {
        assertThat(user.ok("log set web debug").out())
                .contains("web is a logger group")
                .doesNotContain("exists yet");
        user.ok("log set sales debug");
        assertThat(server.logsDebug("/app/log?logger=org.springframework.web.X"))
                .isTrue();
        assertThat(server.logsDebug("/app/log?logger=shop.Carts")).isTrue();

        user.ok("log set shop.Carts warn");
        assertThat(server.logsDebug("/app/log?logger=shop.Carts")).isFalse();
        assertThat(server.logsDebug("/app/log")).isTrue();

        server.undoAll();
        assertThat(server.logsDebug("/app/log")).isFalse();
    }

    @Test
    void aCallCountsUnderItsFirstRouteThroughErrorPagesForwardsAndAsyncDispatch() {
        Stream.of("boom", "boom", "gone", "forward", "later", "fn").forEach(page -> server.body("/app/" + page));

        server.awaitUsage("GET /app/boom", 2, 2);
        server.awaitUsage("GET /app/gone", 1, 1);
        server.awaitUsage("GET /app/forward", 1, 0);
        server.awaitUsage("GET /app/target", 0, 0);
        server.awaitUsage("GET /app/later", 1, 1);
        server.awaitUsage("GET /app/fn", 1, 0);
        assertThat(user.ok("endpoints list --unused --json").column("path"))
                .contains("/app/price")
                .doesNotContain("/app/boom", "/app/gone", "/app/target", "/app/later");
    }

    @ParameterizedTest
    @CsvSource({
        "payUsingPOST, POST /app/pay, GET /app/pay",
        "POST /app/pay, POST /app/p%61y;v=1, GET /app/payments",
        "GET /app/old, HEAD /app/old, GET /app/older",
        "GET /app/orders/{code}, GET /app/orders/7, DELETE /app/orders/7",
        "POST /app/orders, POST /app/orders, GET /app/orders/7",
        "report, GET /app/x/../report/7, GET /app/pay"
    })
    void theListenerRefusesADisabledOperationAndNoNeighbour(String name, String request, String neighbour) {
        assertThat(server.status(request)).isEqualTo(200);

        assertThat(user.ok("endpoints disable", name).all())
                .contains("enabled -> disabled")
                .doesNotContain("still answer");
        assertThat(server.status(request)).isEqualTo(404);
        assertThat(server.status(neighbour)).isEqualTo(200);
        assertThat(user.ok("endpoints list").err()).isEmpty();

        server.undoAll();
        assertThat(server.status(request)).isEqualTo(200);
    }

    @Test
    void aListThatNothingEnforcedSwitchesNothingOffAndTheDocumentIsMentioned() {
        user.ok("config set commercewebservices.api.restrictions.disabled.endpoints paymentsUsingGET");

        assertThat(user.ok("endpoints disable payUsingPOST").out())
                .contains("The API document at /app/v3/api-docs still shows it");
        assertThat(server.body("/app/v3/api-docs")).contains("\"operationId\":\"pay\"");
        assertThat(server.status("GET /app/payments")).isEqualTo(200);
        assertThat(user.ok("endpoints list").err()).contains("Nothing on shop-1 enforces");
    }

    @Test
    void aDisabledOperationDoesNotRunForTheRequestsThatAreUnderWayInAReload() {
        user.ok("endpoints disable", "GET /app/pay");

        List<String> bodies;
        try (SlowVisitors visitors = new SlowVisitors(server.tomcat().uri("/app/pay"))) {
            visitors.awaitMore();
            server.tomcat().manage("app", "reload");
            visitors.awaitMore();
            bodies = visitors.bodies();
        }

        assertThat(bodies).doesNotContain("form");
    }

    @Test
    void errorsSaysThatNothingReadsItsRules() {
        assertThat(user.ok("errors explain IllegalStateException").err())
                .contains("Nothing on this node reads these rules");
        assertThat(user.ok("errors set IllegalStateException status 409").err())
                .contains("Nothing on this node reads these rules");
    }

    @Test
    void aConfigChangeSaysWhetherTheWebappUsesIt() {
        assertThat(user.ok("config set logging.level.sales debug").out()).contains("In effect");
        assertThat(server.logsDebug("/app/log")).isTrue();
        assertThat(user.ok("config set server.tomcat.threads.max 7").out()).contains("Not in effect", "server.xml");
        assertThat(user.ok("config set shop.greeting yo").out()).contains("Needs a restart: shop (@Value) in /app");
        assertThat(server.body("/app/greeting")).isEqualTo("hi");

        server.undoAll();
        assertThat(server.logsDebug("/app/log")).isFalse();
    }

    @Test
    void anUndoNamesTheWebappThatStartedUnderTheChange() {
        user.ok("config set shop.size 6");
        assertThat(user.ok("undo --all").out()).doesNotContain("started under");

        user.ok("config set shop.greeting yo");
        user.ok("config set logging.level.shop debug");
        server.tomcat().manage("app", "reload");
        assertThat(user.ok("changes").out()).contains("shop (@Value) in /app got this value at the start");

        assertThat(user.ok("undo --all").out()).contains("/app started under this change");
        assertThat(server.logsDebug("/app/log")).isFalse();
        assertThat(server.body("/app/greeting")).isEqualTo("yo");
        server.tomcat().manage("app", "reload");
    }
}

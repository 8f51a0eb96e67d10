package dev.catbell.acceptance.safety;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.mcp.Assistant;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.io.StringWriter;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the listener does to an application, and what it lets out of one. */
@Tag("end-to-end")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HostSafetyTest {
    private static final String CONFIG_SECRET = "Qz7Lp4-of-the-config";
    private static final List<String> NOTATIONS = List.of(
            "password=%s",
            "db.Secret: %s",
            "Authorization=Token %s",
            "authorization: bearer %s",
            "X-Api-Key:\"%s\"",
            "Cookie: lang=de; remember=%s",
            "{\"accessToken\":\"a %s\"}",
            "{\\\"password\\\":\\\"a %s\\\"}",
            "{\"name\":\"password\",\"value\":\"%s\"}",
            "<ns:password>a %s</ns:password>",
            "<property name=\"secret\" value=\"%s\"/>",
            "user[password]=%s",
            "field 'password': rejected value [a %s]",
            "User(name=a, password=b %s, role=c)",
            "pg_dump --password %s",
            "curl -u ana:%s",
            "\"postgres://shop:%s@db/shop\"",
            "jdbc:sqlserver://db;pwd={a;%s}",
            "https://erp.example/reset?code=%s",
            "/cart;jsessionid=%s",
            "login with " + CONFIG_SECRET + " was refused");

    private HazardShop shop;
    private Shell user;

    @BeforeAll
    void start() {
        shop = HazardShop.startNode(
                TestTomcat.of(Distribution.TOMCAT_10_1).jvmOptions("-Dsigning.salt=" + CONFIG_SECRET));
        user = shop.user();
    }

    @AfterAll
    void stop() {
        shop.close();
    }

    /** Each secret holds the same four letters, and some stand right where a message is cut. */
    @Test
    @Tag("matrix")
    void noFaceShowsASecret_whateverItsNotationAndTheMessagesLength(@TempDir Path folder) throws Exception {
        Random random = new Random(24);
        StringWriter tail = new StringWriter();
        FutureTask<Integer> following = user.start(tail, "log tail --traces");
        await().atMost(Shell.PATIENCE).until(() -> {
            shop.logs("first");
            return tail.toString().contains("wrapped first");
        });
        Map<String, String> faces = new LinkedHashMap<>();
        try (Assistant assistant = new Assistant(user)) {
            assistant.ok("logs", "");
            for (int index = 0; index < 3 * NOTATIONS.size(); index++) {
                String secret = "Qz7L" + Long.toString(random.nextLong() >>> 1, 36) + "Qz7L";
                String quoted = NOTATIONS.get(index % NOTATIONS.size()).formatted(secret);
                int end = List.of(100, 1000, 4000).get(index / NOTATIONS.size()) + random.nextInt(16);
                String padding = random.nextBoolean() ? "x" : "\u044f";
                shop.logs(("call-" + index + "-failed \u001b[31m" + padding.repeat(end))
                                .substring(0, end - quoted.length())
                        + "," + quoted + " " + "y".repeat(random.nextInt(20_000)));
            }
            String last = "call-" + (3 * NOTATIONS.size() - 1) + "-failed";
            await().atMost(Shell.PATIENCE).until(() -> tail.toString().contains(last));
            following.cancel(true);
            faces.put("tail", tail.toString());
            faces.put("exceptions", user.ok("exceptions --traces").all());
            faces.put("exceptions as JSON", user.ok("exceptions --json").all());
            faces.put("report", report(folder.resolve("report.zip")));
            for (int index = 0; index < 3 * NOTATIONS.size(); index++) {
                for (String tool : List.of("logs", "exceptions")) {
                    faces.merge(
                            tool + " of MCP",
                            assistant
                                    .call(tool, "'filter': 'call-" + index + "-'")
                                    .text(),
                            String::concat);
                }
            }

            faces.forEach((face, text) -> {
                assertThat(text.contains("call-0-failed") && text.contains(last))
                        .as("%s has the messages", face)
                        .isTrue();
                assertThat(Pattern.compile(".{0,60}(Qz7|\u001b)")
                                .matcher(text)
                                .results()
                                .map(MatchResult::group))
                        .as(face)
                        .isEmpty();
            });
        }
    }

    @Test
    void aSecretIsMaskedAlsoInWhatWasRecordedBeforeItBecameOne() {
        shop.logs("The partner refused Late-9Xk4");
        assertThat(user.ok("exceptions partner").out()).contains("Late-9Xk4");

        user.feed("Late-9Xk4", "config set partner.password -");

        assertThat(user.ok("exceptions partner --traces").out())
                .contains("refused ********")
                .doesNotContain("9Xk4");
    }

    @Test
    void anArgumentIsFormattedOnce_alsoWhileTheTailIsRead() {
        shop.tomcat().mxbean(TailMXBean.class).read(-1);

        assertThat(shop.does("format")).isEqualTo("1 1");

        assertThat(shop.tomcat().log("shop")).contains("log4j: stale cart-1");
        assertThat(user.ok("exceptions stale").out())
                .contains("log4j: stale cart-1", "jul: stale <hazards.Hazards$Cart>");
    }

    @Test
    void anExceptionWhoseMessageThrowsFailsNoRequest_andIsRecorded() {
        shop.does("unreadable");

        assertThat(user.ok("exceptions Unreadable").out()).contains("getMessage() threw java.io.IOException");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward-by-name", "include-by-name", "include"})
    void aDisabledServletDoesNotRunHoweverItIsDispatchedTo(String way) {
        assertThat(shop.does(way)).contains("paid");

        user.ok("endpoints disable pay");
        assertThat(shop.tomcat().get("/shop/do/" + way).body()).doesNotContain("paid");

        user.ok("undo --all");
        assertThat(shop.does(way)).contains("paid");
    }

    @Test
    void aRewrittenRequestIsInFlightOnce() {
        CompletableFuture<Integer> held = shop.send("/shop/old/hold");

        await().atMost(Shell.PATIENCE).until(() -> !inFlight().isEmpty());
        assertThat(inFlight()).containsExactly("/shop/old/hold");

        await().atMost(Shell.PATIENCE).until(() -> shop.does("release").equals("done") && held.isDone());
        await().atMost(Shell.PATIENCE).until(() -> inFlight().isEmpty());
    }

    @Test
    void aRequestThatFailsAfterGoingAsynchronousLeavesTheList_andCountsAsAnError() {
        long before = errors();

        for (int request = 0; request < 5; request++) {
            // Tomcat may hang up on these, also without the listener.
            Throwable unused = catchThrowable(() -> shop.tomcat()
                    .send(HttpRequest.newBuilder(shop.tomcat().uri("/shop/do/reject"))
                            .POST(HttpRequest.BodyPublishers.noBody())));
        }

        await().atMost(Shell.PATIENCE).until(() -> inFlight().isEmpty() && errors() == before + 5);
    }

    @Test
    void threadsThatWaitForEachOtherWithATimeLimitAreNoDeadlock() {
        shop.does("try-locks");

        assertThat(user.ok("threads").out())
                .contains("held by \"patient-0\"", "held by \"patient-1\"")
                .doesNotContain("DEADLOCK");
    }

    @Test
    void aBatchOfLevelsWalksTheLoggersOnce_andVeryManyAreListedWhole() {
        shop.does("loggers?20000");
        Object[] levels = IntStream.range(0, 50)
                .mapToObj(index -> "--log=com.shop.p0.Class" + index + "=debug")
                .toArray();
        user.ok("preset save many", levels);
        shop.does("walks");

        user.ok("preset apply many");
        assertThat(shop.does("walks")).isEqualTo("1");
        user.ok("undo --all");
        assertThat(shop.does("walks")).isEqualTo("1");

        assertThat(shop.tomcat().mxbean(LoggingMXBean.class).getLoggers()).hasSizeLessThan(20_000);
        Shell.Run listing = user.ok("log list --json --timeout 2m com.shop.p");
        assertThat(listing.json()).hasSizeGreaterThanOrEqualTo(20_000);
        assertThat(listing.err()).isEmpty();
    }

    private List<String> inFlight() {
        return user.ok("requests --all --json").json().stream()
                .filter(request -> request.path("inFlight").asBoolean())
                .map(request -> request.path("target").asText())
                .toList();
    }

    private long errors() {
        return user.ok("endpoints list --json hazards")
                .json()
                .get(0)
                .path("errors")
                .asLong();
    }

    private String report(Path file) throws IOException {
        user.ok("report -o", file);
        StringBuilder text = new StringBuilder();
        try (ZipFile report = new ZipFile(file.toFile())) {
            for (ZipEntry entry : report.stream().toList()) {
                text.append(new String(report.getInputStream(entry).readAllBytes(), UTF_8));
            }
        }
        return text.toString();
    }
}

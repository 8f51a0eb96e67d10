package dev.catbell.acceptance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On the databases that run inside the server. */
@Tag("end-to-end")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SqlRecordingTest {
    private SqlLedger shop;
    private Shell user;

    @BeforeAll
    void start(@TempDir Path home) {
        user = new Shell(home);
        shop = new SqlLedger(SqlLedger.server(user).listener("shop").start(), user);
        user.ok("wait");
        assertThat(user.ok("sql").out()).contains("No SQL has been recorded");
        shop.get("work", SqlLedger.H2, "hikari");
    }

    @AfterEach
    void endRecording() {
        user.run("undo --all");
    }

    @AfterAll
    void stop() {
        shop.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {SqlLedger.H2, SqlLedger.HSQLDB})
    void countsEqualTheDatabasesOwn(String url) {
        shop.assertCountsEqualTheDatabases(url);
    }

    @Test
    void aRepeatedStatementIsNamedWithItsLine() throws IOException {
        List<String> source = Files.readAllLines(Path.of("src/test/resources/apps/sql/Ledger.java"));
        int line = 1
                + IntStream.range(0, source.size())
                        .filter(index -> source.get(index).endsWith("// repeated"))
                        .findFirst()
                        .orElseThrow();

        assertThat(user.ok("sql record").out()).contains("SQL recorded, for 10 min", "off -> recorded");
        shop.get("work", SqlLedger.H2, "hikari");
        shop.get("job", SqlLedger.H2, "hikari");

        await().untilAsserted(() -> assertThat(user.ok("sql").out())
                .contains("Repeated statement: GET /shop/work runs this 7 times a request, from Ledger.work:" + line)
                .contains("Writes that could be a batch: GET /shop/work runs this 5 times a request, one by one")
                .doesNotContain("runs this 6 times")
                .containsPattern("import-# +- +23 "));
        // The procedure's own statement reaches the database too.
        assertThat(shop.count("insert into called.*")).isEqualTo(2);
    }

    @Test
    void aRequestShowsTheStatementThatItWaitsForAndThenAllInOrder() throws Exception {
        user.ok("sql record");
        FutureTask<String> slow = new FutureTask<>(() -> shop.get("hang?millis=3000", SqlLedger.H2, "hikari"));
        new Thread(slow).start();

        await().untilAsserted(() -> assertThat(user.ok("requests").out()).contains("now waiting for call nap(?)"));
        slow.get();

        await().untilAsserted(() ->
                assertThat(user.ok("requests --sql").out()).containsPattern("at .* 3(\\.\\d)? s  call nap\\(\\?\\)"));
        assertThat(user.ok("sql").out()).contains("Slow statement: This took 3");
    }

    @Test
    void onlyOneCustomersRequestsAreRecordedAndTheSecretStaysMasked() {
        user.feed("s3cret-cookie", "sql record --only cookie:visitor");
        shop.get("work", SqlLedger.H2, "hikari");
        shop.get("job", SqlLedger.H2, "hikari");
        shop.tomcat()
                .send(HttpRequest.newBuilder(shop.uri("work", SqlLedger.H2, "hikari"))
                        .header("Cookie", "visitor=s3cret-cookie"));

        assertThat(shop.count("select next value.*")).isEqualTo(7);
        assertThat(user.ok("sql").all()
                        + user.ok("changes").all()
                        + user.ok("changes --history").all())
                .contains("only for cookie:visitor=")
                .doesNotContain("s3cret");
    }

    @Test
    void anyNumberOfDistinctStatementsStaysWithinTheBudgetAndInTheTotal() {
        user.ok("sql record");
        shop.get("many", SqlLedger.H2, "hikari");

        await().untilAsserted(() -> assertThat(shop.count(".*")).isEqualTo(5000));
        assertThat(shop.rows("statement").size()).isLessThan(1000);
        assertThat(user.ok("sql").err()).contains("more statements or routes than the listener has room for");
        await().untilAsserted(() -> {
            shop.get("work", SqlLedger.H2, "hikari");
            assertThat(shop.count("select next value.*")).isPositive();
        });
    }

    @Test
    void anOptionBeforeTheWordRecordIsRefused() {
        assertThat(user.run("sql --node other record").status()).isEqualTo(2);
        assertThat(user.ok("changes --json").json()).isEmpty();
    }
}

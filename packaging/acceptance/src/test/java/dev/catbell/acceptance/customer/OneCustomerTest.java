package dev.catbell.acceptance.customer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** From a customer's login to the lines of their requests, with nobody watching meanwhile. */
@Tag("end-to-end")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OneCustomerTest {
    private CustomerShop shop;
    private Shell user;

    @BeforeAll
    void start() {
        shop = CustomerShop.start(Distribution.TOMCAT_10_1, CustomerShop.webapp());
        user = shop.user();
        shop.visit("bob", "/order?item=first");
    }

    @AfterEach
    void undo() {
        user.run("undo --all");
    }

    @AfterAll
    void stop() {
        shop.close();
    }

    @Test
    void theLinesAndSqlOfOneLoginAreKeptByRequest_alsoAfterTheChange() {
        user.ok("sql record --only user:ada");
        String id = CustomerShop.change(user, "log set customers debug --only user:ada");
        assertThat(user.ok("changes").out()).contains("matched: none yet");
        assertThat(user.ok("log tail --for 1s --change " + id).err()).contains("No request has matched");

        shop.visit("bob", "/order?item=kettle");
        shop.visit("Ada", "/order?item=teapot");
        shop.visit("Ada", "/quiet");
        assertThat(shop.visit("Ada", "/pay")).isEqualTo(500);

        String lines = CustomerShop.awaitLines(user, id, text -> text.contains("GET /shop/pay, status 500"));
        assertThat(lines)
                .containsSubsequence(
                        "GET /shop/order?item=",
                        "DEBUG customers.Orders: Pricing teapot",
                        "Ordered teapot",
                        "SQL: 1 statement",
                        "select ? + ? from dual",
                        "GET /shop/quiet, status 200",
                        "GET /shop/pay",
                        "Charging the card",
                        "The card has expired",
                        "3 requests matched")
                .doesNotContain("kettle", "hunter2");
        assertThat(shop.tomcat().console()).contains("Pricing teapot").doesNotContain("Pricing kettle");
        assertThat(user.ok("changes --json").column("matched")).containsExactly("3", "3");

        user.ok("undo --all");
        shop.visit("Ada", "/order?item=afterwards");
        assertThat(user.ok("log tail --change " + id).all())
                .contains("Pricing teapot", "3 requests matched. The change has ended.")
                .doesNotContain("afterwards");
        assertThat(user.ok("log tail --level error --traces --change " + id).out())
                .contains("customers.Orders.pay(Orders.java:")
                .doesNotContain("/shop/order");
        assertThat(user.ok("log tail --json --change " + id).out().lines()).hasSize(3);
    }

    @Test
    void theHistoryAndAnUndoNameAConditionAsItIsTyped() {
        user.ok("log set customers debug --only header:X-Debug=ana");
        user.ok("log set customers info");

        assertThat(user.ok("undo --all").out())
                .contains("customers, only for header:x-debug=********")
                .doesNotContain("x-debug#");
        assertThat(user.ok("changes --history").out())
                .contains("customers, only for header:x-debug=********")
                .doesNotContain("x-debug#");
    }

    @Test
    void aFollowerGetsEachLineOnce_alsoOfARequestThatHangs() throws Exception {
        String id = CustomerShop.change(user, "log set customers debug --only path:/shop/hold");
        StringWriter output = new StringWriter();
        FutureTask<Integer> tail = user.start(output, "log tail --change " + id);
        CompletableFuture<Integer> hanging = shop.begin("/hold");
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(output.toString()).contains("in flight for", "Taking a connection"));

        shop.release(List.of(hanging));
        user.ok("undo --all");

        assertThat(tail.get(2, TimeUnit.MINUTES)).isZero();
        assertThat(output.toString())
                .containsOnlyOnce("Taking a connection")
                .containsOnlyOnce("Gave it back")
                .containsOnlyOnce("status 200");
    }

    @Test
    void aRequestThatEndsWithoutAThreadIsKept() {
        String id = CustomerShop.change(user, "log set customers debug --only path:/shop/later");
        shop.visit("bob", "/later");
        CustomerShop.awaitLines(
                user, id, text -> text.contains("GET /shop/later, status 200", "Going on without a thread"));
    }

    @Test
    void theNewestLinesStayWithinTheBudget_andTheRestIsCounted() {
        String id = CustomerShop.change(user, "log set customers debug --only path:/shop/chatty");
        IntStream.range(0, 6).forEach(round -> shop.visit("bob", "/chatty?lines=1500"));

        String lines = CustomerShop.awaitLines(user, id, text -> text.contains("6 requests matched; the oldest"));
        assertThat(lines)
                .contains("earlier lines left out", "Step 1500 ")
                .doesNotContain("Step 1 ")
                .hasSizeLessThan(700_000);
    }

    @Test
    void aChangeWithoutKeptLinesIsNoQuietCustomer() {
        String id = CustomerShop.change(user, "log set customers debug");
        Shell.Run run = user.run("log tail --change " + id);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("made with --only");
        assertThat(user.ok("changes").out()).doesNotContain("matched");
    }

    @Test
    void aSlowRequestLeadsToItsStackAndToAProfileOfItsRoute() {
        CompletableFuture<Integer> other = shop.begin("/hold");
        shop.visit("bob", "/report");
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(user.ok("requests --stacks").out())
                        .containsSubsequence(
                                "GET /shop/report, sleeping in",
                                "Thread.sleep",
                                "Orders.addUp",
                                "Orders.report",
                                "Orders.doGet"));

        await().atMost(Shell.PATIENCE).untilAsserted(() -> {
            CompletableFuture<Integer> report = shop.begin("/report");
            String profile =
                    user.ok("profile --duration 1s --route", "GET /shop/report").out();
            report.join();
            assertThat(profile).contains("customers.Orders.addUp").doesNotContain("withConnection");
        });
        assertThat(user.ok("profile --duration 1s").out()).contains("withConnection");
        assertThat(user.ok("profile --duration 1s --route", "POST /shop/hold").all())
                .contains("No request of POST /shop/hold was seen");
        assertThat(user.run("profile --route report").status()).isEqualTo(2);
        shop.release(List.of(other));
    }

    @Test
    void anExhaustedPoolNamesItsHolders_andWhichOfThemIsAGuess() {
        List<CompletableFuture<Integer>> hanging = new ArrayList<>(List.of(shop.begin("/hold"), shop.begin("/query")));
        await().atMost(Shell.PATIENCE)
                .untilAsserted(
                        () -> assertThat(user.ok("threads --summary").out()).contains("2 of 2 connections"));
        hanging.add(shop.begin("/hold"));
        try {
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(user.run("health").out().replaceAll("\\s+", " "))
                            .containsSubsequence(
                                    "Pool orders is exhausted",
                                    "Connections are held by",
                                    "Orders.hang",
                                    "(inside a call of the driver)",
                                    "Orders.withConnection",
                                    "(a guess: in the method in which others wait for one)")
                            .doesNotContain("cannot tell who holds"));
            assertThat(user.ok("threads --summary --json")
                            .json()
                            .get(0)
                            .path("connectionHolders")
                            .valueStream())
                    .extracting(holder -> holder.path("guess").asBoolean())
                    .containsExactly(false, true);
            await().atMost(Shell.PATIENCE).until(() -> shop.tomcat().console().contains("Pool orders is exhausted"));
            assertThat(user.ok("exceptions").out()).doesNotContain("is exhausted");
        } finally {
            shop.release(hanging);
        }
    }
}

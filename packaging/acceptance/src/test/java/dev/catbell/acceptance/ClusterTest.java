package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.client.Session;
import dev.catbell.client.changes.ChangeIds;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.startup.ReadyWait;
import dev.catbell.client.watch.Watch;
import dev.catbell.common.notice.Notice;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.io.StringWriter;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.io.TempDir;

/** Changes on three local nodes, some of which are away for a while. */
@TestInstance(Lifecycle.PER_CLASS)
@Tag("end-to-end")
class ClusterTest {
    private Shell shell;
    private TestTomcat first;
    private TestTomcat second;
    private TestTomcat loner;

    @BeforeAll
    void startNodes(@TempDir Path home) {
        shell = new Shell(home).with("CATBELL_AUTHOR", "first-author");
        first = node("shop-1", "storefront").build().launch();
        second = node("shop-2", "storefront").build().launch();
        loner = node("loner").build().launch();
        shell.ok("wait --node shop-1 --node shop-2 --node loner --timeout 2m");
    }

    @AfterEach
    void undoEverything() {
        shell.ok("undo --all");
    }

    @AfterAll
    void stopNodes() {
        Stream.of(first, second, loner).filter(Objects::nonNull).forEach(TestTomcat::close);
    }

    @Test
    void aTargetedChangeSkipsANodeWithoutGroupsAndSaysSo() {
        assertThat(shell.ok("log set com.shop.cart debug --group storefront --dry-run")
                        .out())
                .startsWith("Would apply on 2 nodes");
        assertThat(Logs.debugs(first)).isFalse();

        Shell.Run run = shell.ok("log set com.shop.cart debug --group storefront --json");

        assertThat(run.column("status")).containsExactly("skipped", "ok", "ok");
        assertThat(run.column("problem").get(0)).contains("no group");
        assertThat(Stream.of(first, second, loner).map(Logs::debugs)).containsExactly(true, true, false);
        assertThat(shell.run("log set a debug --group nobody").status()).isOne();
        assertThat(shell.run("log set a debug --node shop-3").out()).contains("No node of this name");
    }

    @Test
    void exceptionsAreMergedAcrossAGroupAndTheTailBeginsWithThem() {
        Stream.of(first, first, second, loner).forEach(node -> node.get("/app/fail?message=before-anyone-looked"));

        List<JsonNode> groups =
                shell.ok("exceptions cart is locked --group storefront --json").json();

        assertThat(groups).hasSize(1);
        assertThat(groups.get(0).path("count").asInt()).isEqualTo(3);
        assertThat(groups.get(0).path("nodes").findValuesAsText("node")).containsExactly("shop-1", "shop-2");
        assertThat(shell.ok("exceptions").out())
                .containsPattern("ERROR +4 .*LoggingProbe.answer:\\d+ .*IllegalStateException: The cart is locked");
        assertThat(shell.ok("exceptions", groups.get(0).path("id").asText()).out())
                .contains(
                        "at dev.catbell.testkit.webapps.probe.LoggingProbe.answer",
                        "catbell log set dev.catbell.testkit.webapps.probe debug");
        assertThat(shell.ok("exceptions --new --node loner").all())
                .contains("Cannot tell", "Nothing that was recorded matches");
        assertThat(shell.ok("log tail before-anyone-looked --since 10m --for 500ms --group storefront")
                        .out()
                        .lines())
                .filteredOn(line -> line.contains("ERROR"))
                .extracting(line -> line.split(" ", 3)[1])
                .containsExactly("shop-1", "shop-1", "shop-2");
        assertThat(shell.ok("log tail before-anyone-looked --for 1ms").out()).isEmpty();
    }

    @Test
    void debugForOneHeaderIsTimedMaskedAndKeptFromThisMachinesFiles() throws IOException {
        Shell.Run set =
                shell.feed("ana-4711\n", "log set com.shop.cart debug --only header:X-Debug --group storefront");

        assertThat(set.out())
                .contains("Applied on 2 nodes: com.shop.cart at DEBUG, only for header:x-debug=********, for 30 min")
                .contains("INFO -> DEBUG for those requests (Log4j 2 in /app)");
        for (TestTomcat node : List.of(first, second, loner)) {
            node.send(HttpRequest.newBuilder(node.uri("/app/debug?message=marked"))
                    .header("X-Debug", "ana-4711"));
            assertThat(node.log("app").contains("CartService marked")).isEqualTo(!node.equals(loner));
            assertThat(Logs.debugs(node)).isFalse();
        }
        assertThat(Stream.of(
                        "changes",
                        "changes --json",
                        "changes --history",
                        "changes --export",
                        "log set a trace --only cookie:id=ana-4711 --dry-run --json"))
                .allSatisfy(command ->
                        assertThat(shell.ok(command).all()).contains("only").doesNotContain("ana-4711"));
        try (Stream<Path> files = Files.walk(shell.home().resolve("outbox"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .noneMatch(file -> Folders.read(file).contains("ana-4711"));
        }
        assertThat(shell.run("log set a debug --only role:admin").status()).isEqualTo(2);
    }

    @Test
    void changesStackAndTheHistoryTellsWhoMadeThem() {
        String lower = idOf("log set com.shop.cart debug --for 1h");
        String upper = new Shell(shell.home())
                .with("CATBELL_AUTHOR", "second-author")
                .ok("log set com.shop.cart error --json")
                .column("id")
                .get(0);
        assertThat(Logs.debugs(first)).isFalse();
        assertThat(shell.ok("changes").out()).contains("shadowed on", "in force on");

        shell.ok("undo " + upper);
        assertThat(Logs.debugs(first)).isTrue();
        shell.ok("extend " + lower + " --for 1s");
        await().atMost(Shell.PATIENCE).until(() -> !Logs.debugs(first));

        assertThat(shell.ok("changes --history --node shop-1 --json").json().stream()
                        .filter(entry ->
                                Set.of(lower, upper).contains(entry.path("id").asText()))
                        .map(entry -> entry.path("event").asText() + " "
                                + entry.path("author").asText()))
                .containsExactly(
                        "applied first-author",
                        "applied second-author",
                        "undone first-author",
                        "extended first-author",
                        "expired ");
        assertThat(shell.run("undo " + upper).err()).contains("No active change");
    }

    @Test
    void aNodeThatWasDownStartsWithoutWhatWasUndone_andCatchesUpOnChangesAndExtensions() {
        String undone = idOf("log set com.shop.search debug --keep");
        String extended = idOf("config set shop.banner sale --for 10m");
        second.kill();
        shell.ok("undo " + undone);
        shell.ok("extend " + extended + " --for 5h");
        shell.ok("log set com.shop.cart debug --group storefront --for 1h");
        shell.ok("log set com.shop.cart trace --only ip:192.0.2.7");
        shell.ok("config set shop.passing x");
        shell.ok("config set shop.only first --keep --node shop-1");
        // What this machine remembers is taken away, so that it is the other nodes that tell.
        Folders.delete(shell.home().resolve("outbox"));
        second.start();
        assertThat(List.of(Logs.debugs(second), Logs.debugs(second, "com.shop.search.SearchService")))
                .containsExactly(false, false);

        assertThat(shell.ok("nodes").err()).contains("shop-2 caught up");

        assertThat(List.of(Logs.debugs(second), Logs.debugs(second, "com.shop.search.SearchService")))
                .containsExactly(true, false);
        second.send(HttpRequest.newBuilder(second.uri("/app/log?message=late")).header("X-Forwarded-For", "192.0.2.7"));
        assertThat(second.log("app")).containsOnlyOnce("TRACE com.shop.cart.CartService");
        List<JsonNode> active = shell.ok("changes --node shop-2 --json").json();
        assertThat(active)
                .extracting(change -> change.path("key").asText())
                .containsExactly("shop.banner", "com.shop.cart", "com.shop.cart only ip:192.0.2.7");
        assertThat(Instant.parse(active.get(0).path("endsAt").asText()))
                .isAfter(Instant.now().plus(Duration.ofHours(4)));
    }

    @Test
    @Tag("matrix")
    void aNodeCatchesUpFromThisMachineWhenNoOtherNodeHasTheChange() {
        loner.stop();
        first.stop();
        shell.run("log set com.shop.cart debug --keep --node shop-1 --node loner");
        first.launch();
        loner.launch();
        shell.ok("wait --node shop-1 --node loner");
        assertThat(Logs.debugs(loner))
                .as("a change that no node took is not owed")
                .isFalse();

        loner.stop();
        shell.run("log set com.shop.cart debug --keep --node shop-1 --node loner");
        first.stop();
        loner.start();
        shell.ok("wait --node loner");
        assertThat(Logs.debugs(loner)).isTrue();
        first.start();
    }

    @Test
    @Tag("matrix")
    void aShortenedChangeThatHasEndedEndsOnANodeThatWasDown() {
        String id = idOf("log set com.shop.cart debug --for 1h");
        second.kill();
        shell.ok("extend " + id + " --for 1s");
        await().atMost(Shell.PATIENCE).until(() -> !Logs.debugs(first));
        second.start();
        assertThat(Logs.debugs(second)).isTrue();

        assertThat(shell.ok("nodes").err()).contains("shop-2 caught up");

        await().atMost(Shell.PATIENCE).until(() -> !Logs.debugs(second));
        assertThat(Logs.debugs(first)).isFalse();
    }

    @Test
    void aFrozenNodeHoldsUpNoOther() throws Exception {
        second.freeze();
        try {
            StringWriter output = new StringWriter();
            FutureTask<Integer> command = shell.start(output, "log set com.shop.cart debug --timeout 1h");
            await().atMost(Shell.PATIENCE).until(() -> Logs.debugs(first));
            assertThat(command).isNotDone();
            second.thaw();
            assertThat(command.get()).as("%s", output).isZero();
        } finally {
            second.thaw();
        }
    }

    @Test
    @Tag("matrix")
    void aFrozenNodeLeavesTheOthersTimeInACommandOfManyParts(@TempDir Path folder) throws Exception {
        second.freeze();
        try {
            Shell.Run nodes = shell.run("config get java.version --json");
            Shell.Run report = shell.run("report --timeout 15s --group storefront -o", folder.resolve("report.zip"));

            assertThat(nodes.column("node")).containsExactly("loner", "shop-1");
            assertThat(nodes.err()).contains("shop-2: No answer within 10 s");
            assertThat(report.out().lines().filter(line -> line.contains("MISSING")))
                    .singleElement()
                    .asString()
                    .startsWith("shop-2/");
            assertThat(List.of(nodes.status(), report.status())).containsOnly(1);
        } finally {
            second.thaw();
        }
    }

    @Test
    void aNodeThatGoesAwayDuringATailIsNamed() throws Exception {
        StringWriter brief = new StringWriter();
        StringWriter lasting = new StringWriter();
        FutureTask<Integer> lastingTail = shell.start(lasting, "log tail");
        await().atMost(Shell.PATIENCE).until(() -> lasting.toString().contains("Following loner"));
        FutureTask<Integer> briefTail = shell.start(brief, "log tail --for 4s");
        await().atMost(Shell.PATIENCE).until(() -> brief.toString().contains("Following loner"));

        second.kill();
        try {
            assertThat(briefTail.get()).as("%s", brief).isOne();
            assertThat(brief.toString()).containsOnlyOnce("shop-2: ");
        } finally {
            second.start();
        }
        await().atMost(Shell.PATIENCE).until(() -> lasting.toString().contains("shop-2 answers again."));
        lastingTail.cancel(true);
    }

    @Test
    @Tag("matrix")
    void aReadyNodeThatGoesAwayDuringAWaitIsNamed() throws Exception {
        first.freeze();
        try (Session session = shell.catbell().open(Environment.LOCAL, "")) {
            AtomicBoolean swapped = new AtomicBoolean();

            ReadyWait.Outcome outcome = session.readyWait(Target.ALL.within(Shell.PATIENCE))
                    .await(Set.of(), nodes -> {
                        if (!swapped.getAndSet(true)) {
                            second.kill();
                            first.thaw();
                        }
                    });

            assertThat(outcome.ready()).isFalse();
            assertThat(outcome.message()).startsWith("shop-2: It has gone away");
        } finally {
            first.thaw();
            second.start();
        }
    }

    @Test
    void aPresetIsSharedAndAppliedAndUndoneInOneStep(@TempDir Path folder) {
        Shell colleague = new Shell(folder);
        colleague.ok("preset save checkout --log com.shop.cart=debug --set shop.mode=a=b#c");
        colleague.ok("preset export -o", folder.resolve("p.json"));
        shell.ok("preset import", folder.resolve("p.json"));

        String step = ChangeIds.stem(idOf("preset apply Checkout --node shop-1"));

        assertThat(Logs.debugs(first)).isTrue();
        assertThat(first.get("/app/property?key=shop.mode").body()).isEqualTo("a=b#c");
        assertThat(shell.ok("changes --export").out())
                .contains("shop.mode=a=b\\\\#c", "log4j2.logger.com_shop_cart.level=debug");
        shell.ok("undo " + step);
        assertThat(Logs.debugs(first)).isFalse();
        assertThat(shell.ok("changes --json").json()).isEmpty();
    }

    @Test
    void valuesStayTextAndADiffShowsOnlyWhatDiffers(@TempDir Path folder) throws IOException {
        for (String value : List.of("", "-Xmx2g", "@file", "${user.home} \"$(id)\"", "a\u001b[2Jb")) {
            shell.ok("config set shop.text --node shop-1", value);
            assertThat(first.get("/app/property?key=shop.text").body()).isEqualTo(value);
        }
        assertThat(shell.ok("config get shop.text --node shop-1").out()).isEqualToIgnoringNewLines("a\\u001B[2Jb");
        assertThat(shell.ok("config diff --json").column("key"))
                .contains("shop.text")
                .doesNotContain("java.version");
        Path file = Files.writeString(
                folder.resolve("app.properties"),
                "java.specification.version=" + Runtime.version().feature() + "\nshop.text=other");
        assertThat(shell.ok("config diff --node shop-1 --json", file).column("key"))
                .containsOnly("shop.text");
        shell.ok("config unset shop.text");
        assertThat(shell.run("config get shop.text").status()).isOne();
    }

    @Test
    void theTailMergesNodesFiltersAndFoldsTraces() throws Exception {
        StringWriter output = new StringWriter();
        FutureTask<Integer> tail = shell.start(output, "log tail --level warn --logger cart --group storefront");
        await().atMost(Shell.PATIENCE).until(() -> output.toString().contains("Following shop-1, shop-2"));

        loner.get("/app/log?message=elsewhere");
        first.get("/app/log?message=hello");
        second.get("/app/fail?message=boom");

        await().atMost(Shell.PATIENCE)
                .until(() ->
                        output.toString().contains("boom") && output.toString().contains("shop-1 ERROR"));
        tail.cancel(true);
        assertThat(output.toString())
                .contains("shop-1 WARN  com.shop.cart.CartService: hello", " lines)")
                .doesNotContain("INFO", "SearchService", "elsewhere", "\tat ");
    }

    @Test
    void theWatchShowsANoticeInTheNodesPlaceAndTellsOfOtherPeoplesChanges() {
        List<Notice> notices = new CopyOnWriteArrayList<>();
        AtomicReference<List<NodeView>> seen = new AtomicReference<>(List.of());
        Watch.Listener listener = new Watch.Listener() {
            @Override
            public void nodes(List<NodeView> nodes) {
                seen.set(nodes);
            }

            @Override
            public void notice(Notice notice) {
                notices.add(notice);
            }
        };
        shell.ok("log set com.shop.cart debug --keep");
        try (Session session = shell.catbell().open(Environment.LOCAL, "");
                Watch watch = session.watch(listener);
                TestTomcat late =
                        node("late").webapp("gated", TestWebapp.GATED).build().launch()) {
            watch.setAttentive(true);
            await().atMost(Shell.PATIENCE)
                    .until(() -> seen.get().stream()
                                    .filter(view -> view.status() != null)
                                    .count()
                            == 4);
            late.openGate();
            await().atMost(Shell.PATIENCE)
                    .until(() ->
                            notices.stream().anyMatch(notice -> notice.title().contains("late is ready")));
            await().atMost(Shell.PATIENCE).until(() -> Logs.debugs(late));

            shell.ok("config set own.change 1");
            new Shell(shell.home())
                    .with("CATBELL_AUTHOR", "second-author")
                    .ok("log set com.shop.search trace --for 1s");

            await().atMost(Shell.PATIENCE)
                    .until(() ->
                            notices.stream().anyMatch(notice -> notice.title().contains("has ended")));
            assertThat(notices)
                    .filteredOn(notice -> notice.title().startsWith("second-author changed"))
                    .singleElement()
                    .extracting(Notice::message)
                    .isEqualTo("com.shop.search at TRACE");
            assertThat(notices)
                    .filteredOn(notice -> notice.title().contains("late is ready"))
                    .hasSize(1);
            assertThat(notices).noneMatch(notice -> notice.message().contains("own.change"));
            // Killed, it would be listed as dead in the other tests.
            late.stop();
        }
    }

    private String idOf(String command) {
        return shell.ok(command + " --json").json().stream()
                .filter(result -> result.has("id"))
                .findFirst()
                .orElseThrow()
                .path("id")
                .asText();
    }

    private TomcatBuilder node(String name, String... groups) {
        return TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener(name, groups)
                .catbellHome(shell.home())
                .webapp("app", TestWebapp.LOG4J);
    }
}

package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.acceptance.released.JsonSurface;
import dev.catbell.acceptance.released.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(Lifecycle.PER_CLASS)
@Tag("end-to-end")
class DemoTest {
    private static final String ENTRY = "/{baseSiteId}/users/{userId}/carts/{cartId}/entries";
    private static final String DEMO_ENTRIES = "/electronics/users/anonymous/carts/demo/entries";

    private Shell shell;
    private RunningDemo demo;

    @BeforeAll
    void startDemo(@TempDir Path home) throws IOException {
        shell = new Shell(home);
        demo = new RunningDemo(shell, "demo");
    }

    @AfterEach
    void undoEverything() {
        shell.ok("undo --all");
    }

    @AfterAll
    void quit() {
        demo.close();
    }

    @Test
    void debugForTheStorefrontShowsInItsLogsAlone() throws Exception {
        shell.ok("log set dev.catbell.shop DEBUG --group storefront --for 15m");
        await().atMost(Shell.PATIENCE)
                .until(() -> demo.log("shop-1").contains("DEBUG")
                        && demo.log("shop-2").contains("DEBUG"));
        demo.get("backoffice", "/basesites");
        assertThat(demo.log("backoffice")).doesNotContain("DEBUG");
    }

    @Test
    void aDisabledOperationIsGoneAtOnceAndUndoRestoresTheDocument() throws Exception {
        String before = demo.get("shop-1", "/api-docs").body();
        int siblingStatus = demo.send("shop-1", "POST", DEMO_ENTRIES).statusCode();

        String id = shell.ok("endpoints disable getCartEntries --group storefront --json")
                .column("id")
                .get(1);

        for (String node : List.of("shop-1", "shop-2")) {
            assertThat(demo.get(node, DEMO_ENTRIES).statusCode()).isEqualTo(404);
            assertThat(demo.send(node, "POST", DEMO_ENTRIES).statusCode())
                    .isEqualTo(siblingStatus)
                    .isNotEqualTo(404);
            assertThat(methods(demo.get(node, "/api-docs").body())).containsExactly("post");
        }
        assertThat(demo.get("backoffice", DEMO_ENTRIES).statusCode()).isEqualTo(200);
        assertThat(methods(demo.get("backoffice", "/api-docs").body())).containsExactlyInAnyOrder("get", "post");
        Path whole = Files.writeString(shell.home().resolve("whole.json"), before);
        assertThat(methods(shell.ok("endpoints export --group storefront --spec", whole)
                        .out()))
                .containsExactly("post");
        assertThat(shell.ok("endpoints export --properties --node shop-1").out())
                .endsWith("=getPageByIdAndUser,getUserOrderInvoices,getCartEntries\n");

        shell.ok("undo " + id);
        assertThat(demo.get("shop-1", "/api-docs").body()).isEqualTo(before);
        assertThat(demo.get("shop-1", DEMO_ENTRIES).statusCode()).isEqualTo(200);
    }

    @Test
    void operationsThatWereNeverCalledAreDisabledInOneStep() throws Exception {
        await().atMost(Shell.PATIENCE)
                .until(() ->
                        !shell.ok("endpoints list --unused --json").column("id").contains("getCartEntries"));
        assertThat(shell.ok("endpoints list --unused --json").column("id")).contains("removeCart");
        assertThat(shell.run("endpoints disable removeCard").err()).contains("Did you mean removeCart?");

        shell.ok("endpoints disable --unused --node shop-2");

        assertThat(demo.send("shop-2", "DELETE", "/electronics/users/anonymous/carts/demo")
                        .body())
                .contains("UnknownResourceError");
        assertThat(demo.get("shop-2", DEMO_ENTRIES).statusCode()).isEqualTo(200);
    }

    @Test
    void anExceptionsNewStatusIsInTheNextReply() throws Exception {
        String path = "/electronics/reviewers/newcomer/averageRating";
        String type = new ObjectMapper()
                .readTree(demo.get("shop-1", path).body())
                .at("/errors/0/type")
                .asText();

        shell.ok("errors set " + type + " status 418 --node shop-1");

        assertThat(demo.get("shop-1", path).statusCode()).isEqualTo(418);
        assertThat(demo.get("shop-2", path).statusCode()).isEqualTo(400);
        assertThat(shell.ok("errors explain " + type + " --node shop-1").out()).contains("HTTP 418");
    }

    @Test
    void fieldsAreCheckedAgainstTheNodesSchema() {
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(shell.ok("fields explain code,images(url),data_sheet --type Product")
                                .out())
                        .contains("IMAGES", "DATA_SHEET", "PER CALL"));
        assertThat(shell.run("fields explain code,imagez --type Product").err())
                .contains("character 6", "Did you mean images?");
    }

    @Test
    void theShopsDeliberateMistakesAreFoundAndAClearIsJournalled() {
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(shell.ok("cache advise --json").column("rule"))
                        .contains("unbounded", "volatile-cached-long", "no-validator")
                        .doesNotContain("private-reply-shareable"));

        assertThat(shell.ok("cache clear searchSuggestions --group storefront --pause 1ms --json")
                        .column("status"))
                .containsExactly("skipped", "ok", "ok");

        assertThat(shell.ok("changes --history").out())
                .containsPattern("cache-cleared .*searchSuggestions.* shop-1, shop-2");
    }

    @Test
    void aCustomActionRunsOnTheChosenGroup() throws Exception {
        shell.ok("action run restock productCode=1003 quantity=4321 replace=true --group storefront");
        assertThat(demo.get("shop-2", "/electronics/products/1003/stock").body())
                .contains("4321");
        assertThat(demo.get("backoffice", "/electronics/products/1003/stock").body())
                .doesNotContain("4321");
    }

    @Test
    @Tag("matrix")
    void itsProjectBuildsAndThenIsUpToDate() {
        Path project = shell.home().resolve("demo/project");
        shell.with("HOME", shell.home().toString());

        assertThat(shell.ok("build --no-notice --json", project).column("state"))
                .containsOnly("succeeded")
                .hasSize(2);

        assertThat(project.resolve("target/ant/shop.jar")).exists();
        assertThat(project.resolve("web/dist/index.html")).exists();
        assertThat(shell.ok("build --fe --no-notice --json", project).column("state"))
                .containsExactly("up-to-date");
    }

    @Test
    void everyReleasedJsonKeyIsStillPrinted(@TempDir Path folder) throws Exception {
        new Snapshot("json.txt").assertKeptBy(JsonSurface.of(shell, folder));
    }

    private static List<String> methods(String document) throws IOException {
        return new ObjectMapper()
                .readTree(document)
                .path("paths")
                .propertyStream()
                .filter(path -> path.getKey().endsWith(ENTRY))
                .flatMap(path -> path.getValue().propertyStream())
                .map(Map.Entry::getKey)
                .toList();
    }
}

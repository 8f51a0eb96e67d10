package dev.catbell.gui.shell;

import static dev.catbell.gui.app.RunningApp.onFx;
import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Preset;
import dev.catbell.gui.app.GeneratedCluster;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.scene.shape.Polyline;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the screens make of nodes whose every answer is known. */
@Tag("end-to-end")
class ScreenContentTest {

    private static final Map<ScreenId, List<String>> CONTENT = Map.ofEntries(
            Map.entry(ScreenId.OVERVIEW, List.of("/storefront", "Started before Catbell was attached")),
            Map.entry(ScreenId.STARTUP, List.of("How it was spent", "SolrWarmup.run")),
            Map.entry(ScreenId.HEALTH, List.of("12 of 200", "4 of 30")),
            Map.entry(ScreenId.REQUESTS, List.of("CartDao.findEntries")),
            Map.entry(ScreenId.SQL, List.of("Repeated", "40 times from CartDao.findEntries:88")),
            Map.entry(ScreenId.MEMORY, List.of("1,900 of 4,096 MB", "/occ leaks its classes at a redeploy")),
            Map.entry(ScreenId.THREADS, List.of("CartDao.findEntries")),
            Map.entry(
                    ScreenId.LOGGERS,
                    List.of("For some requests", "DEBUG, only for path:/occ/v2/electronics/users/ada")),
            Map.entry(ScreenId.TAIL, List.of("Live since")),
            Map.entry(ScreenId.EXCEPTIONS, List.of("IllegalStateException: The cart is locked", "Carts.lock:112")),
            Map.entry(ScreenId.CONFIG, List.of("cart.dao.integration0.timeout", "the platform's config")),
            Map.entry(ScreenId.ENDPOINTS, List.of("postEntryConfiguration0", "32,506 ms")),
            Map.entry(ScreenId.ERRORS, List.of("CartException", "HTTP 400")),
            Map.entry(ScreenId.FIELDS, List.of("cartPopulator")),
            Map.entry(ScreenId.CACHES, List.of("cartCacheRegion")),
            Map.entry(ScreenId.CACHE_ADVICE, List.of("mediaCacheRegion")),
            Map.entry(ScreenId.ACTIONS, List.of("Rebuilds the search index")),
            Map.entry(ScreenId.MBEANS, List.of("java.lang")),
            Map.entry(ScreenId.CHANGES, List.of("com.shop.order", "support")),
            Map.entry(ScreenId.HISTORY, List.of("mail.smtp.server")),
            Map.entry(ScreenId.PRESETS, List.of("checkout", "com.shop.cart at DEBUG")),
            Map.entry(ScreenId.PROFILE, List.of("Sampled for", "CartDao.findEntries")),
            Map.entry(ScreenId.BUILD, List.of("Found Maven.", "mvn package")));

    private static final String POM = "<project><artifactId>shop</artifactId></project>";

    @TempDir
    Path home;

    @BeforeAll
    static void needsADisplay() {
        RunningApp.assumeDisplay();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30})
    void eachScreenShowsTheNodesDataAndCutsNoNumber(int nodes) throws Exception {
        assertThat(CONTENT).containsOnlyKeys(ScreenId.values());
        RunningApp.catbell(home)
                .presets()
                .save(new Preset("checkout", List.of(Edit.log("com.shop.cart", "DEBUG"))), false);
        try (GeneratedCluster unused = new GeneratedCluster(home, nodes, 0.03);
                RunningApp app = new RunningApp(home)) {
            app.open(ScreenId.PROFILE).click("3 s").click("Sample");
            app.open(ScreenId.BUILD).willPick(project("pom.xml", POM)).click("Choose a project…");
            CONTENT.forEach((screen, texts) -> {
                app.open(screen);
                texts.forEach(app::sees);
                patiently()
                        .untilAsserted(() -> assertThat(app.cutTexts(".screen"))
                                .as(screen.title())
                                .noneMatch(text -> text.matches("[\\d,. ]*\\w{0,2}(\\.\\.\\.|…)")));
            });
            app.open(ScreenId.HEALTH)
                    .click("12 h")
                    .sees("Pool shop is exhausted")
                    .sees("Average response");
            assertThat(app.open(ScreenId.CONFIG).sees("Source").text()).doesNotContain("awt.toolkit");
            app.sees(nodes == 1 ? "30000" : "1 to 30");
            app.fill("#filter-values", "awt").sees("system properties");
        }
    }

    @Test
    void theColumnOfNodesIsHiddenWhileThereIsOne() throws Exception {
        try (GeneratedCluster unused = new GeneratedCluster(home, 2, 0.01);
                RunningApp app = new RunningApp(home)) {
            assertThat(app.open(ScreenId.EXCEPTIONS).sees("The cart is locked").columnsOf("#exceptions"))
                    .contains("Nodes");
            assertThat(app.select("shop-1").columnsOf("#exceptions"))
                    .contains("Count")
                    .doesNotContain("Nodes");
            assertThat(app.open(ScreenId.TAIL).sees("The tax service").columnsOf("#lines"))
                    .doesNotContain("Node");
            assertThat(app.select("All nodes").columnsOf("#lines")).contains("Node");
        }
    }

    @Test
    void theTailFoldsRepeatsAndGivesATraceTheWholeWidth() throws Exception {
        try (GeneratedCluster unused = new GeneratedCluster(home, 1, 0.01);
                RunningApp app = new RunningApp(home)) {
            app.open(ScreenId.TAIL);
            // Selecting a line pauses the tail, so its count comes first.
            patiently().until(() -> app.text().lines().anyMatch(line -> line.matches("[3-9]|\\d\\d+")));
            app.sees("1 row").doubleClick("ERROR").sees("times in a row").sees("4 rows");
            patiently()
                    .untilAsserted(() -> assertThat(app.cutTexts("#lines"))
                            .singleElement()
                            .asString()
                            .startsWith("  at org.springframework")
                            .endsWith("(ServletInvocableHandlerMethod.java:118)"));
        }
    }

    @Test
    void aSlowEndpointLeadsToItsOwnExceptionsAndToItsRequests() throws Exception {
        try (GeneratedCluster unused = new GeneratedCluster(home, 1, 0.03);
                RunningApp app = new RunningApp(home)) {
            app.open(ScreenId.ENDPOINTS)
                    .click("32,506 ms")
                    .click("Its exceptions")
                    .sees("1 of 2")
                    .sees("The tax service did not answer")
                    .missing("The cart is locked");
            app.click("Show all exceptions").sees("The cart is locked").missing("Only those seen on");
            app.open(ScreenId.ENDPOINTS).click("Its requests").sees("CartDao.findEntries");
        }
    }

    @Test
    void aHeapIsDrawnAgainstItsLimitAndAMessageCoversNothing() throws Exception {
        try (GeneratedCluster unused = new GeneratedCluster(home, 1, 0.01);
                RunningApp app = new RunningApp(home)) {
            Region curve = app.sees("of 8,192 MB").find(".heap-curve");
            patiently()
                    .untilAsserted(() -> assertThat(onFx(() -> 1
                                    - ((Polyline) curve.lookup(".line"))
                                                    .getLayoutBounds()
                                                    .getCenterY()
                                            / curve.getHeight()))
                            .isBetween(0.2, 0.35));

            app.open(ScreenId.LOGGERS)
                    .fill("#logger", "net.other")
                    .click("#set-WARN")
                    .toast("Applied on 1 node");
            Node message = app.find(".toast");
            Node screen = app.find(".screen");
            assertThat(onFx(() -> message.localToScene(message.getLayoutBounds())
                                    .getMinY()
                            - screen.localToScene(screen.getLayoutBounds()).getMaxY()))
                    .isNotNegative();
        }
    }

    @Test
    void theHintForTargetsIsThatOfTheProjectsTool() {
        try (RunningApp app = new RunningApp(home).open(ScreenId.BUILD)) {
            TextField targets = app.find("#build-targets");
            Map.of(
                            project("pom.xml", POM),
                            "Goals: clean package",
                            project("build.gradle", "plugins { id 'java' }"),
                            "Tasks: clean build",
                            project("build.xml", "<project default='all'><target name='all'/></project>"),
                            "Targets: clean all")
                    .forEach((project, hint) -> {
                        app.fill("#project", project.toString()).press(KeyCode.ENTER);
                        patiently()
                                .untilAsserted(() -> assertThat(RunningApp.<String>onFx(targets::getPromptText))
                                        .isEqualTo(hint));
                    });
        }
    }

    private Path project(String buildFile, String content) {
        Path project = home.resolve(buildFile.replace('.', '-'));
        Folders.write(project.resolve(buildFile), content);
        return project;
    }
}

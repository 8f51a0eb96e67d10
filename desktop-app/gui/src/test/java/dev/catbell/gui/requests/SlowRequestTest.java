package dev.catbell.gui.requests;

import static dev.catbell.gui.app.RunningApp.onFx;
import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.client.threads.internal.ThreadRow;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a request that hangs to the pool's holder, and once it has ended to its stack and a profile of its route. */
@Tag("end-to-end")
class SlowRequestTest {
    private static final String PLACE = "Warehouse.stockOf:19, waiting for a database connection";

    private TestTomcat shop;
    private ActionsMXBean actions;

    /** A shop of its own, since a node remembers its slow requests. */
    @BeforeEach
    void start(@TempDir Path home) {
        RunningApp.assumeDisplay();
        shop = TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener("shop-1")
                .catbellHome(home)
                .remoteJmx()
                .jvmOptions(Shops.PATIENT_POOL)
                .war("occ", Path.of(System.getProperty("shop.war")))
                .start();
        actions = shop.mxbean(ActionsMXBean.class);
    }

    @AfterEach
    void stop() {
        if (shop != null) {
            calm();
            shop.close();
        }
    }

    @Test
    void eachScreenLeadsOn() {
        try (RunningApp app = new RunningApp(shop.catbellHome()).sees("1 ready")) {
            CompletableFuture<Integer> stuck = hang(app);
            app.open(ScreenId.REQUESTS)
                    .sees("GET …/products/{productCode}/stock")
                    .click(PLACE)
                    .sees("At present");
            app.click("Its stack")
                    .sees("HikariPool.getConnection")
                    .sees("Pool shop has 30 of 30 connections in use.")
                    .sees("Waiting");
            app.click("Only holders and waiters")
                    .sees("Only pool shop")
                    .click("May hold")
                    .sees("order-export on shop-1")
                    .sees("a guess")
                    .sees("cannot tell who holds them");
            TableView<ThreadRow> threads = app.find("#threads");
            assertThat(onFx(() -> List.copyOf(threads.getItems())))
                    .hasSizeGreaterThan(1)
                    .allMatch(ThreadRow::concernsAPool);

            calm();
            stuck.join();
            app.open(ScreenId.REQUESTS)
                    .click("Slowest recent")
                    .sees("200")
                    .click(PLACE)
                    .sees("For longest")
                    .click("Its stack");
            TextArea stack = app.find("#stack");
            patiently()
                    .untilAsserted(() -> assertThat(RunningApp.<String>onFx(stack::getText))
                            .containsSubsequence("HikariPool.getConnection", "Warehouse.stockOf"));
            app.click("Close").open(ScreenId.PROFILE).click("3 s");

            stuck = hang(app);
            app.open(ScreenId.REQUESTS)
                    .click(PLACE)
                    .click("Profile its route")
                    .sees("Sampled for")
                    .sees("Warehouse.stockOf");
            assertThat(app.text()).doesNotContain("OrderExport");
            app.fill("#flame-search", "DispatcherServlet.doDispatch")
                    .sees("   org.springframework.web.servlet.DispatcherServlet.doDispatch");
            assertThat(app.inaccessibleControls()).isEmpty();

            app.click("Its slow requests").sees("Only GET /occ/").sees(PLACE);
            app.open(ScreenId.PROFILE)
                    .fill("#route", "ANY /occ/unknown")
                    .click("Its slow requests")
                    .sees("No slow request of /occ/unknown")
                    .click("#one-route")
                    .sees(PLACE);
            app.open(ScreenId.PROFILE)
                    .fill("#route", "")
                    .fill("#flame-search", "")
                    .click("Sample")
                    .sees("OrderExport");
            calm();
            stuck.join();
        }
    }

    private void calm() {
        actions.run("Trouble.end", List.of(), "tester");
    }

    private CompletableFuture<Integer> hang(RunningApp app) {
        actions.run("Trouble.start", List.of("drainedPool=true"), "tester");
        app.open(ScreenId.HEALTH).sees("30 of 30");
        return CompletableFuture.supplyAsync(
                () -> shop.get(Shops.PRODUCT + "/stock").statusCode(), work -> DaemonThreads.start("visitor", work));
    }
}

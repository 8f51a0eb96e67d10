package dev.catbell.gui.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class PastAndMemoryTest {
    private static final String LEAK = """
            <%! static class Order { byte[] lines = new byte[100_000]; } static final java.util.List<Order> ORDERS = new java.util.Vector<>(); %>
            <% if (request.getParameter("fail") != null) throw new IllegalStateException("The till is locked"); ORDERS.add(new Order()); %>
            """;

    @Test
    void aLeakIsNamedAndADeadNodesCardLeadsToItsStory(@TempDir Path home) {
        RunningApp.assumeDisplay();
        try (TestTomcat shop = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .catbellHome(home)
                        .listener("shop")
                        .jvmOptions("-Xmx256m")
                        .webapp("shop", new SourceWebapp().file("index.jsp", LEAK))
                        .start();
                RunningApp app = new RunningApp(home)) {
            assertThat(shop.get("/shop/?fail").statusCode()).isEqualTo(500);
            app.sees("1 ready")
                    .open(ScreenId.MEMORY)
                    .sees("No finding so far")
                    .sees("of 2")
                    .click("10 s")
                    .click("Find what grows");
            RunningApp.patiently()
                    .pollInterval(Duration.ofMillis(200))
                    .until(() ->
                            shop.get("/shop/").statusCode() == 200 && app.text().contains("The heap keeps growing"));
            app.sees("index_jsp$Order").sees("paused it for");

            Path dump = home.resolve("shop.hprof");
            app.willPick(dump)
                    .click("Heap dump…")
                    .sees("holds its passwords")
                    .click("Dump")
                    .toast("Saved shop.hprof");
            assertThat(dump).isNotEmptyFile();

            shop.kill();
            app.open(ScreenId.OVERVIEW)
                    .click("What happened?")
                    .sees("The process ended without stopping")
                    .sees("A heap dump was taken")
                    .sees("It is not running")
                    .sees("Average response")
                    .click("Its exceptions")
                    .sees("The till is locked");
        }
    }
}

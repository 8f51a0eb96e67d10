package dev.catbell.gui.mbeans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.scene.chart.LineChart;
import javafx.scene.input.KeyCode;
import javax.management.Attribute;
import javax.management.ObjectName;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class MBeansScreenTest {
    private static final String HOST = "Catalina:type=Host,host=localhost";

    private final Shops shops = Shops.fresh();

    @Test
    void attributesAreComparedChartedAndSetAndOperationsAreCalled() throws Exception {
        ObjectName host = new ObjectName(HOST);
        shops.second().jmx().setAttribute(host, new Attribute("undeployOldVersions", true));
        try (RunningApp app = shops.app()) {
            app.select("storefront")
                    .open(ScreenId.MBEANS)
                    .doubleClick("java.lang")
                    .click("Memory");
            app.sees("HeapMemoryUsage").click("used");
            LineChart<Number, Number> chart = app.find(".chart");
            RunningApp.patiently()
                    .until(() -> RunningApp.onFx(() -> chart.getData().size() == 2
                            && chart.getData().stream()
                                    .allMatch(line -> line.getData().size() > 1)));
            assertThat(app.inaccessibleControls()).isEmpty();

            app.fill("#filter-MBeans", "type=host,").click("localhost").fill("#filter-attributes", "undeployOld");
            app.sees("true on shop-2")
                    .click("undeployOldVersions")
                    .click("Set…")
                    .sees("cannot be undone");
            app.click("Set").toast("Set on 2 nodes");
            assertThat(shops.second().jmx().getAttribute(host, "undeployOldVersions"))
                    .isEqualTo(false);
            app.press(KeyCode.ESCAPE).missing("true on shop-2");

            app.select("shop-1")
                    .click("Operations")
                    .sees("addAlias(String alias)")
                    .fill("#field-alias", "shop.example");
            app.fire("Call").toast("Called on 1 node");
            assertThat(aliases(shops.first())).containsExactly("shop.example");
            assertThat(aliases(shops.second())).isEmpty();
            assertThat(app.inaccessibleControls()).isEmpty();
            shops.first()
                    .jmx()
                    .invoke(host, "removeAlias", new Object[] {"shop.example"}, new String[] {String.class.getName()});
        }
    }

    @Test
    @Tag("matrix")
    void aJvmWithoutTheListenerIsPolledOnlyWhileItsAttributesAreOnTheScreen(@TempDir Path home) {
        SourceWebapp counter = new SourceWebapp().file("Counter.java", """
                package shop;
                import jakarta.servlet.*;
                import jakarta.servlet.http.*;
                import java.util.concurrent.atomic.AtomicInteger;
                @jakarta.servlet.annotation.WebServlet(value = "/reads", loadOnStartup = 1)
                public class Counter extends HttpServlet {
                    public interface ReadsMXBean { int getReads(); }
                    private final AtomicInteger reads = new AtomicInteger();
                    @Override public void init() throws ServletException {
                        try {
                            java.lang.management.ManagementFactory.getPlatformMBeanServer().registerMBean(
                                (ReadsMXBean) reads::incrementAndGet, new javax.management.ObjectName("shop:type=Counter"));
                        } catch (Exception e) {
                            throw new ServletException(e);
                        }
                    }
                    @Override protected void doGet(HttpServletRequest in, HttpServletResponse out) throws java.io.IOException {
                        out.getWriter().print(reads.get());
                    }
                }
                """);
        try (TestTomcat bare = TestTomcat.of(Distribution.TOMCAT_10_1)
                .remoteJmx()
                .webapp("shop", counter)
                .start()) {
            String address = "127.0.0.1:" + bare.jmxPort();
            Callable<Integer> reads =
                    () -> Integer.valueOf(bare.get("/shop/reads").body());
            try (RunningApp app = new RunningApp(home)) {
                app.menu("#environment", "Add environment…")
                        .fill("#environment-name", "plain")
                        .fill("#environment-nodes", address);
                app.choose("#environment-access", "Protected").click("Save").select(address);
                app.open(ScreenId.MBEANS).fill("#filter-MBeans", "counter");
                app.sees("Counter");
                assertThat(bare.get("/shop/reads").body()).isEqualTo("0");
                app.click("Counter");
                RunningApp.patiently().until(reads, count -> count >= 2);

                app.click("Operations");
                awaitRest(reads);
                app.click("Attributes").sees("Reads").open(ScreenId.PRESETS);
                awaitRest(reads);

                app.open(ScreenId.MBEANS)
                        .fill("#filter-MBeans", "java.lang:type=Memory")
                        .click("Memory");
                app.click("Operations").sees("gc()").fire("Call").sees("Write to the protected environment plain?");
                app.sees("Call gc on " + address + ". This cannot be undone.")
                        .click("Call")
                        .sees("Not journalled");
            }
        }
    }

    /** Waits until nothing has been read for longer than two rounds of polling. */
    private static void awaitRest(Callable<Integer> reads) {
        AtomicInteger last = new AtomicInteger(-1);
        RunningApp.patiently().during(Duration.ofSeconds(5)).until(reads, count -> last.getAndSet(count) == count);
    }

    private static String[] aliases(TestTomcat shop) throws Exception {
        return (String[]) shop.jmx().invoke(new ObjectName(HOST), "findAliases", null, null);
    }
}

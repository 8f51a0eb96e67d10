package dev.catbell.gui.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.Session;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Target;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/** Three Tomcats with the demo shop, which all tests share. They end with the JVM. */
public record Shops(Path home, TestTomcat first, TestTomcat second, TestTomcat backoffice) {
    public static final String PRODUCT = "/occ/v2/electronics/products/1001";

    /** A visitor waits for a connection for as long as a test needs, however slow the machine is. */
    public static final String PATIENT_POOL = "-Ddb.pool.maxWait=600000";

    private static final class Shared {
        static final Shops SHOPS = start();
    }

    /** The shops, without any change, and a home that holds nothing but their announcements. */
    public static Shops fresh() {
        RunningApp.assumeDisplay();
        Shops shops = Shared.SHOPS;
        try (Session session = RunningApp.catbell(shops.home).open(Environment.LOCAL, "")) {
            assertThat(session.changes()
                            .undoAll(Target.ALL.within(Duration.ofMinutes(1)))
                            .succeeded())
                    .isTrue();
        }
        Stream.of("window.json", "environments.json", "presets.json")
                .forEach(name -> shops.home.resolve(name).toFile().delete());
        return shops;
    }

    /** The app, once it shows all three. */
    public RunningApp app() {
        return new RunningApp(home).sees("3 ready");
    }

    public static String log(TestTomcat shop) {
        return shop.log("shop");
    }

    private static Shops start() {
        Path home = Path.of("target", "shops-home").toAbsolutePath();
        Folders.delete(home);
        Shops shops = new Shops(
                home,
                launch(home, "shop-1", "storefront"),
                launch(home, "shop-2", "storefront"),
                launch(home, "admin", "backoffice"));
        Stream.of(shops.first, shops.second, shops.backoffice).forEach(TestTomcat::awaitStarted);
        return shops;
    }

    private static TestTomcat launch(Path home, String name, String group) {
        return TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener(name, group)
                .catbellHome(home)
                .remoteJmx()
                .jvmOptions(PATIENT_POOL)
                .war("occ", Path.of(System.getProperty("shop.war")))
                .build()
                .launch();
    }
}

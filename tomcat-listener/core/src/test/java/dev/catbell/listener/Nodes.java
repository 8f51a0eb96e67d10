package dev.catbell.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.logging.RequestCondition;
import dev.catbell.common.logging.RequestLevel;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.JMException;
import javax.management.ObjectName;

/** What the tests of the built jar share, above all one running node. */
public final class Nodes {
    public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience.seconds", 90));
    public static final String TOKEN = "full-0123456789-abcdefghijklmnop";
    public static final String READ_TOKEN = "read-0123456789-abcdefghijklmnop";
    /** Planted as a secret in the shared node's JVM arguments. */
    public static final String MARKER = "m4rker-s3cret";

    private static final AtomicLong STAMPS = new AtomicLong();

    private Nodes() {}

    /** The node {@code shop-1} of the group {@code storefront}, with /a (Log4j 2), /b (Logback) and /shop, and no active change. */
    public static TestTomcat shared() {
        Shared.TOMCAT.mxbean(ChangesMXBean.class).undoAll();
        return Shared.TOMCAT;
    }

    /** A change for all nodes, newer than every earlier one. */
    public static Change change(String kind, String key, String value, Lifetime lifetime, long millis) {
        long stamp = STAMPS.updateAndGet(last -> Math.max(last + 1, System.currentTimeMillis()));
        return new Change(
                UUID.randomUUID().toString(),
                kind,
                key,
                value,
                List.of(),
                List.of(),
                "local",
                "ana",
                stamp,
                stamp,
                lifetime,
                0,
                millis);
    }

    /** A timed change that sets DEBUG for the requests which meet a condition. */
    public static Change debugOnly(String logger, String condition) {
        RequestLevel level = new RequestLevel(logger, LogLevel.DEBUG, RequestCondition.parse(condition));
        return change(ChangeKinds.REQUEST_LOG, level.key(), level.value(), Lifetime.TIMED, 1_800_000);
    }

    public static Change forGroup(String group, Change change) {
        return new Change(
                change.id(),
                change.kind(),
                change.key(),
                change.value(),
                List.of(group),
                List.of(),
                change.environment(),
                change.author(),
                change.time(),
                change.stamp(),
                change.lifetime(),
                change.revision(),
                change.remainingMillis());
    }

    public static ChangeResult apply(TestTomcat tomcat, Change change) {
        return tomcat.mxbean(ChangesMXBean.class).apply(List.of(change)).get(0);
    }

    /** Whether a logging webapp's cart service writes DEBUG lines to its file at present. */
    public static boolean logsDebug(TestTomcat tomcat, String webapp) {
        String message = UUID.randomUUID().toString();
        assertThat(tomcat.get("/" + webapp + "/log?message=" + message).statusCode())
                .isEqualTo(200);
        return tomcat.log(webapp).contains("DEBUG com.shop.cart.CartService " + message);
    }

    /** The stopped webapps whose class loaders a full collection leaves alive, as Tomcat's own leak finder reports them. */
    public static List<String> leakedWebapps(TestTomcat tomcat) throws IOException, JMException {
        return List.of((String[]) tomcat.jmx()
                .invoke(
                        new ObjectName("Catalina:type=Host,host=localhost"),
                        "findReloadedContextMemoryLeaks",
                        null,
                        null));
    }

    /** Has a Tomcat print what the listener leaves behind. */
    public static void reportLeftovers(TestTomcat tomcat) {
        copyClass(LeftoverReporter.class, tomcat.base().resolve("lib"));
        tomcat.edit(
                "conf/server.xml",
                xml -> xml.replace(
                        "<Service", "<Listener className=\"" + LeftoverReporter.class.getName() + "\"/><Service"));
    }

    /** Copies a test class, with its nested ones, to a server's class path folder. */
    public static void copyClass(Class<?> type, Path classes) {
        for (Class<?> member : type.getNestMembers()) {
            String file = member.getName().replace('.', '/') + ".class";
            try {
                Folders.copy(Path.of(type.getResource("/" + file).toURI()), classes.resolve(file));
            } catch (URISyntaxException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** Ends with the test's JVM. */
    private static final class Shared {
        static final TestTomcat TOMCAT = TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener("shop-1", "storefront")
                .attribute("httpToken", TOKEN)
                .attribute("httpOrigins", "https://console.example")
                .environment("CATBELL_HTTP_READ_TOKEN", READ_TOKEN)
                .jvmOptions(
                        "-Dmail.password=" + MARKER,
                        "-Ddb.url=jdbc:mysql://shop:" + MARKER + "@db.example/shop",
                        "-Dshop.region=eu")
                .webapp("a", TestWebapp.LOG4J)
                .webapp("b", TestWebapp.LOGBACK)
                .webapp("shop", TestWebapp.SHOP)
                .start();
    }
}

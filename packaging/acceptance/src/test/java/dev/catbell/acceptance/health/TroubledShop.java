package dev.catbell.acceptance.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractStringAssert;

/** A stock Tomcat with a webapp that makes trouble on request, and has two connections in each of its pools. */
public final class TroubledShop {

    static final int REQUEST_THREADS = 8;

    private static final String RESOURCES = """
            <Context>
              <JarScanner scanClassPath="false"><JarScanFilter defaultTldScan="false" defaultPluggabilityScan="false"/></JarScanner>
              <Resource name="jdbc/orders" type="javax.sql.DataSource" driverClassName="org.h2.Driver"
                        url="jdbc:h2:mem:orders" maxTotal="2"/>
              <Resource name="jdbc/reports" type="javax.sql.DataSource" driverClassName="org.h2.Driver"
                        factory="org.apache.tomcat.jdbc.pool.DataSourceFactory" url="jdbc:h2:mem:reports"
                        initialSize="1" minIdle="1" maxIdle="2" maxActive="2" maxWait="300000"/>
            </Context>
            """;

    private TroubledShop() {}

    /** Adds the webapp at {@code /shop}. */
    public static TomcatBuilder on(TomcatBuilder tomcat) {
        return tomcat.serverXml(
                        xml -> xml.replace("minSpareThreads", "maxThreads=\"" + REQUEST_THREADS + "\" minSpareThreads"))
                .webapp(
                        "shop",
                        new SourceWebapp()
                                .folder(Path.of("src/test/resources/apps/trouble"))
                                .libraries("com.zaxxer:HikariCP:6.3.3", "com.h2database:h2:2.3.232")
                                .file("META-INF/context.xml", RESOURCES));
    }

    /** Sends the same request several times at once, and waits for none of them. */
    static List<CompletableFuture<Integer>> sendAll(TestTomcat tomcat, int count, String path) {
        return Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> tomcat.get("/shop/do" + path).statusCode(), work -> DaemonThreads.start("visitor", work)))
                .limit(count)
                .toList();
    }

    /** Ends the trouble, with no request thread. */
    static void calm(Shell user, Object... where) {
        user.ok("config set calm " + UUID.randomUUID(), where);
    }

    /** Waits until the findings, as one text, pass a check. */
    static void awaitFindings(Shell user, Consumer<AbstractStringAssert<?>> check, Object... where) {
        await().atMost(Shell.PATIENCE).untilAsserted(() -> check.accept(assertThat(findings(user, where))));
    }

    static String findings(Shell user, Object... where) {
        return user.ok("health --json", where).json().stream()
                .flatMap(node -> node.path("findings").valueStream())
                .map(finding -> finding.path("title").asText() + ": "
                        + finding.path("evidence").asText())
                .collect(Collectors.joining("\n"));
    }
}

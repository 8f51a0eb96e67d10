package dev.catbell.acceptance.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.acceptance.Shell;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** A stock Tomcat with a webapp at {@code /shop} that does on request what a listener must put up with. */
public record HazardShop(TestTomcat tomcat, Shell user) implements AutoCloseable {
    private static final String LOG4J = """
            <Configuration>
              <Appenders>
                <File name="file" fileName="${sys:catalina.base}/logs/shop.log"><PatternLayout pattern="%m%n"/></File>
              </Appenders>
              <Loggers><Root level="info"><AppenderRef ref="file"/></Root></Loggers>
            </Configuration>
            """;
    private static final String CONTEXT = """
            <Context>
              <JarScanner scanClassPath="false"><JarScanFilter defaultTldScan="false" defaultPluggabilityScan="false"/></JarScanner>
              <Valve className="org.apache.catalina.valves.rewrite.RewriteValve"/>
            </Context>
            """;

    public static HazardShop start(TomcatBuilder builder) {
        TestTomcat tomcat = builder.webapp(
                        "shop",
                        new SourceWebapp()
                                .folder(Path.of("src/test/resources/apps/hazards"))
                                .libraries("org.apache.logging.log4j:log4j-core:2.24.3")
                                .file("WEB-INF/classes/log4j2.xml", LOG4J)
                                .file("WEB-INF/rewrite.config", "RewriteRule ^/old/(.*)$ /do/$1 [L]\n")
                                .file("META-INF/context.xml", CONTEXT))
                .start();
        return new HazardShop(tomcat, new Shell(tomcat.catbellHome()));
    }

    /** With the listener, once that can be reached. */
    public static HazardShop startNode(TomcatBuilder builder) {
        HazardShop shop = start(builder.listener("shop-1"));
        shop.user.ok("wait");
        return shop;
    }

    /** Has the webapp do something, which must succeed, and gives its answer. */
    public String does(String what) {
        HttpResponse<String> reply = tomcat.get("/shop/do/" + what);
        assertThat(reply.statusCode()).as(tomcat::console).isEqualTo(200);
        return reply.body();
    }

    /** Has a text logged as an error, and as the message of its exception and of that one's cause. */
    void logs(String text) {
        assertThat(tomcat.send(HttpRequest.newBuilder(tomcat.uri("/shop/do/say"))
                                .POST(HttpRequest.BodyPublishers.ofString(text)))
                        .statusCode())
                .isEqualTo(200);
    }

    /** Sends a request that waits for {@code release}. */
    CompletableFuture<Integer> send(String path) {
        return CompletableFuture.supplyAsync(
                () -> tomcat.get(path).statusCode(), work -> DaemonThreads.start("visitor", work));
    }

    @Override
    public void close() {
        tomcat.close();
    }
}

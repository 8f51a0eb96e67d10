package dev.catbell.acceptance.customer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.assertj.core.api.AbstractStringAssert;

/** A stock Tomcat whose webapp has the container's login, Log4j and a pool of two connections, and a user of Catbell. */
record CustomerShop(TestTomcat tomcat, Shell user) implements AutoCloseable {
    private static final String USERS = """
            <tomcat-users>
              <user username="Ada" password="letmein" roles="customer"/>
              <user username="bob" password="letmein" roles="customer"/>
            </tomcat-users>
            """;

    static SourceWebapp webapp() {
        return new SourceWebapp()
                .folder(Path.of("src/test/resources/apps/customers"))
                .libraries(
                        "com.zaxxer:HikariCP:6.3.3",
                        "com.h2database:h2:2.3.232",
                        "org.apache.logging.log4j:log4j-core:2.24.3");
    }

    static CustomerShop start(Distribution distribution, SourceWebapp webapp) {
        TestTomcat tomcat = TestTomcat.of(distribution)
                .listener("shop-1")
                .webapp("shop", webapp)
                .serverXml(
                        xml -> xml.replaceFirst(
                                "<Host ",
                                "<Realm className=\"org.apache.catalina.realm.MemoryRealm\" pathname=\"conf/customers.xml\"/><Host "))
                .prepare(server -> Folders.write(server.base().resolve("conf/customers.xml"), USERS))
                .start();
        tomcat.announcement();
        return new CustomerShop(tomcat, new Shell(tomcat.catbellHome()));
    }

    static String basic(String login) {
        return "Basic " + Base64.getEncoder().encodeToString((login + ":letmein").getBytes(UTF_8));
    }

    /** Makes a change, and gives its id. */
    static String change(Shell user, String line) {
        user.ok(line);
        List<String> ids = user.ok("changes --json").column("id");
        return ids.get(ids.size() - 1);
    }

    /** What is kept of a change, once it passes a check. A request is noted just after its reply is sent. */
    static String awaitLines(Shell user, String change, Consumer<AbstractStringAssert<?>> check) {
        AtomicReference<String> text = new AtomicReference<>("");
        await().atMost(Shell.PATIENCE).untilAsserted(() -> {
            text.set(user.ok("log tail --for 1s --change " + change).all());
            check.accept(assertThat(text.get()));
        });
        return text.get();
    }

    int visit(String login, String path) {
        return tomcat.send(HttpRequest.newBuilder(tomcat.uri("/shop" + path)).header("Authorization", basic(login)))
                .statusCode();
    }

    CompletableFuture<Integer> begin(String path) {
        return CompletableFuture.supplyAsync(() -> visit("Ada", path), work -> DaemonThreads.start("visitor", work));
    }

    /** Lets requests that hang go on, until all have ended. */
    void release(List<CompletableFuture<Integer>> hanging) {
        await().atMost(Shell.PATIENCE).until(() -> {
            visit("bob", "/release");
            return hanging.stream().allMatch(CompletableFuture::isDone);
        });
    }

    @Override
    public void close() {
        tomcat.close();
    }
}

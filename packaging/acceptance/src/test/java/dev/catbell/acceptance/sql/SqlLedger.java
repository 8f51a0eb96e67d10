package dev.catbell.acceptance.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A Tomcat with a webapp whose statements the databases count too, and a user of Catbell. */
record SqlLedger(TestTomcat tomcat, Shell user) implements AutoCloseable {
    static final String H2 = "jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1;DB_CLOSE_ON_EXIT=FALSE";
    static final String HSQLDB = "jdbc:hsqldb:mem:shop";
    static final List<String> POOLS = List.of("hikari", "dbcp", "tomcat", "spy");

    /** How a statement's text is known, in the order of the webapp's own counts. */
    private static final List<String> SHAPES = List.of(
            ".*(nextval|next value).*",
            "insert into batched.*",
            "(?i)\\{?call note.*",
            "insert into plain.*",
            "insert into mixed.*",
            "insert into kept.*");

    static SourceWebapp webapp() {
        return new SourceWebapp()
                .folder(Path.of("src/test/resources/apps/sql"))
                .libraries(
                        "com.h2database:h2:2.3.232",
                        "org.hsqldb:hsqldb:2.7.4",
                        "org.postgresql:postgresql:42.7.13",
                        "org.mariadb.jdbc:mariadb-java-client:3.5.9",
                        "com.zaxxer:HikariCP:6.3.3",
                        "org.apache.commons:commons-dbcp2:2.14.0",
                        "org.bgee.log4jdbc-log4j2:log4jdbc-log4j2-jdbc4.1:1.16")
                .file(
                        "WEB-INF/classes/log4jdbc.log4j2.properties",
                        "log4jdbc.spylogdelegator.name=net.sf.log4jdbc.log.slf4j.Slf4jSpyLogDelegator\nlog4jdbc.auto.load.popular.drivers=false\n");
    }

    static TomcatBuilder server(Shell user) {
        return TestTomcat.of(Distribution.TOMCAT_10_1).catbellHome(user.home()).webapp("shop", webapp());
    }

    URI uri(String path, String url, String pool) {
        return tomcat.uri("/shop/" + path + (path.contains("?") ? "&" : "?") + "pool=" + pool + "&url="
                + URLEncoder.encode(url, UTF_8));
    }

    String get(String path, String url, String pool) {
        HttpResponse<String> reply = tomcat.send(HttpRequest.newBuilder(uri(path, url, pool)));
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return reply.body();
    }

    List<JsonNode> rows(String type) {
        return user.ok("sql --json").json().stream()
                .filter(row -> row.path("type").asText().equals(type))
                .toList();
    }

    long count(String pattern) {
        return rows("statement").stream()
                .filter(row -> row.path("text").asText().matches(pattern))
                .mapToLong(row -> row.path("count").asLong())
                .sum();
    }

    /** Records work through every pool, of which two were open before, and compares the counts with the database's. */
    void assertCountsEqualTheDatabases(String url) {
        String failure = get("work", url, "hikari");
        get("work", url, "dbcp");
        get("open", url, "hikari");
        List<Long> before = countsOf(url);

        user.ok("sql record --timeout 1m");
        for (String pool : POOLS) {
            assertThat(get("work", url, pool))
                    .as("what the application catches")
                    .isEqualTo(failure);
            get("work", url, pool);
        }
        get("kept", url, "hikari");
        user.ok("undo --all --timeout 1m");

        List<Long> after = countsOf(url);
        for (int kind = 0; kind < SHAPES.size(); kind++) {
            // Asking the sequence takes one of its numbers.
            long expected = after.get(kind) - before.get(kind) - (kind == 0 ? 1 : 0);
            assertThat(count(SHAPES.get(kind)))
                    .as(
                            "%s on %s%n%s",
                            SHAPES.get(kind), url, user.ok("sql --all").out())
                    .isPositive()
                    .isEqualTo(expected);
        }
        assertThat(rows("statement"))
                .filteredOn(row -> row.path("text").asText().contains("missing"))
                .singleElement()
                .satisfies(row -> assertThat(row.path("errors").asLong()).isEqualTo(2L * POOLS.size()));
        assertThat(rows("statement").toString()).doesNotContainPattern("-4711|s 4711");
    }

    @Override
    public void close() {
        tomcat.close();
    }

    private List<Long> countsOf(String url) {
        return Stream.of(get("counts", url, "hikari").split(" "))
                .map(Long::valueOf)
                .toList();
    }
}

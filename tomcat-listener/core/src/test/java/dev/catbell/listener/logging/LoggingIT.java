package dev.catbell.listener.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.TestTomcat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoggingIT {
    private final TestTomcat tomcat = Nodes.shared();
    private final LoggingMXBean logging = tomcat.mxbean(LoggingMXBean.class);
    private final ChangesMXBean changes = tomcat.mxbean(ChangesMXBean.class);

    @Test
    void listsEveryBackEndAndAnUndoRestoresTheListExactly() {
        List<LoggerLevel> before = shopLoggers();
        assertThat(before)
                .contains(
                        new LoggerLevel("com.shop.cart.CartService", "/a", "Log4j 2", null, "INFO"),
                        new LoggerLevel("com.shop.audit", "/b", "Logback", "WARN", "WARN"),
                        new LoggerLevel("com.shop.legacy.Importer", "/a", "JUL", null, "INFO"));

        ChangeResult result = logging.setLevel("com.shop", "finest");
        logging.setLevel("com.shop.audit", "Off");

        assertThat(result.places()).containsExactly("Log4j 2 in /a", "Logback in /b", "JUL in /a", "JUL in /b");
        assertThat(result.notes()).contains("In Log4j 2 in /a, these keep their own level: com.shop.audit (WARN).");
        assertThat(shopLoggers())
                .contains(new LoggerLevel("com.shop.cart.CartService", "/a", "Log4j 2", null, "TRACE"));
        changes.undoAll();
        assertThat(shopLoggers()).isEqualTo(before);
    }

    @Test
    void rootIsTheRootLogger() {
        logging.setLevel("ROOT", "error");
        tomcat.get("/b/log?message=quiet");

        assertThat(tomcat.log("b"))
                .contains("ERROR com.shop.cart.CartService quiet")
                .doesNotContain("WARN com.shop.cart.CartService quiet");
        assertThat(tomcat.console()).contains("JUL SEVERE quiet").doesNotContain("JUL WARNING quiet");
    }

    @Test
    void reachesTomcatsOwnLoggers() {

        ChangeResult result = logging.setLevel("org.apache.coyote.http11.Http11InputBuffer", "trace");
        tomcat.get("/a/property?key=seen-by-the-connector");

        assertThat(result.after()).isEqualTo("TRACE");
        assertThat(tomcat.console()).contains("key=seen-by-the-connector");
    }

    @Test
    void tellsOfThresholdsAndOfLoggersThatDoNotExist() {
        assertThat(logging.setLevel("com.shop.audit", "DEBUG").notes())
                .containsExactly(
                        "The appender file of Log4j 2 in /a has the threshold INFO, and will still hide DEBUG lines.",
                        "The appender audit of Logback in /b has the threshold INFO, and will still hide DEBUG lines.");
        assertThat(logging.setLevel("com.shop.audit", "INFO").notes()).isEmpty();
        assertThat(logging.setLevel("com.shop.serach", "INFO").notes())
                .singleElement()
                .asString()
                .endsWith("Did you mean com.shop.search?");
        assertThatThrownBy(() -> logging.setLevel("com.shop", "loud"))
                .isExactlyInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("not a log level");
    }

    @Test
    void aTimedChangeEndsByItself() {
        assertThat(logging.setLevelFor("com.shop.cart", "DEBUG", "300ms").after())
                .isEqualTo("DEBUG");

        await().atMost(Nodes.PATIENCE).until(() -> !Nodes.logsDebug(tomcat, "a"));
        await().atMost(Nodes.PATIENCE)
                .untilAsserted(() -> assertThat(changes.getRecentHistory())
                        .last()
                        .extracting(JournalEntry::event)
                        .isEqualTo("expired"));
    }

    @ParameterizedTest
    @CsvSource({"a, log4j2.xml", "b, logback.xml"})
    void outlivesAReloadAndThenGivesWayToTheEditedFile(String webapp, String settings) {
        String file = "webapps/" + webapp + "/WEB-INF/classes/" + settings;
        logging.setLevel("com.shop.cart", "DEBUG");
        logging.setLevel("com.shop.audit", "INFO");
        tomcat.edit(file, text -> text.replace("level=\"WARN\"", "level=\"ERROR\""));
        try {
            tomcat.get("/" + webapp + "/reconfigure");
            await().atMost(Nodes.PATIENCE)
                    .until(() -> Nodes.logsDebug(tomcat, webapp)
                            && auditLevel(webapp).equals("INFO"));
            changes.undoAll();

            assertThat(auditLevel(webapp)).isEqualTo("ERROR");
            assertThat(Nodes.logsDebug(tomcat, webapp)).isFalse();
        } finally {
            tomcat.edit(file, text -> text.replace("level=\"ERROR\"", "level=\"WARN\""));
            tomcat.get("/" + webapp + "/reconfigure");
        }
    }

    private String auditLevel(String webapp) {
        return shopLoggers().stream()
                .filter(logger ->
                        logger.name().equals("com.shop.audit") && logger.scope().equals("/" + webapp))
                .findFirst()
                .orElseThrow()
                .effective();
    }

    private List<LoggerLevel> shopLoggers() {
        return logging.getLoggers().stream()
                .filter(logger -> logger.name().startsWith("com.shop"))
                .toList();
    }
}

package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("end-to-end")
class FailedStartTest {
    @Test
    void eachWayOfFailingGivesItsRootCauseMasked() {
        SourceWebapp initializer = new SourceWebapp()
                .file("WEB-INF/classes/META-INF/services/javax.servlet.ServletContainerInitializer", "Init")
                .file("Init.java", """
                        public class Init implements jakarta.servlet.ServletContainerInitializer {
                            public void onStartup(java.util.Set<Class<?>> types, jakarta.servlet.ServletContext context) {
                                throw new RuntimeException(new java.io.IOException("disk full"));
                            }
                        }""");
        try (ServerUnderTest server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_9)
                .webapp("app", Applications.sources("failing").libraries(Applications.SPRING_5))
                .webapp("initializer", initializer)
                .webapp("listener", TestWebapp.BROKEN)
                .webapp("xml", new SourceWebapp().file("WEB-INF/web.xml", "<web-app><servlet></web-app>")))) {
            Shell.Run wait = server.user().run("wait");

            assertThat(server.status("GET /app/")).isEqualTo(500);
            assertThat(wait.status()).isEqualTo(1);
            assertThat(wait.err())
                    .contains(
                            "Webapp /app started without its servlet dispatcher, which failed: IllegalStateException: no such table",
                            "Webapp /initializer failed to start: IOException: disk full.",
                            "Webapp /listener failed to start: ClassNotFoundException",
                            "Webapp /xml failed to start: SAXParseException");
            assertThat(server.user().run("wait --traces").err())
                    .contains("at shop.Start$Beans.prices")
                    .doesNotContain("MARK");
            server.tomcat()
                    .awaitConsole("Catbell: shop-1 started with failures. Webapp /app started without its servlet");
        }
    }
}

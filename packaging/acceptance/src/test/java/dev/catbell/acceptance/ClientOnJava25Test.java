package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Forwarder;
import dev.catbell.testkit.Jdks;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client rebuilds RMI's stubs, so a new JDK can break it. SecuredNodeTest does the same over TLS. */
@Tag("matrix")
class ClientOnJava25Test {
    @Test
    void itReachesALocalNodeAndOneBehindAPortForward(@TempDir Path home) throws Exception {
        Shell shell = new Shell(home);
        try (TestTomcat node = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .listener("shop-1")
                        .catbellHome(home)
                        .remoteJmx()
                        .jvmOptions("-Djava.rmi.server.hostname=127.0.0.2")
                        .webapp("app", TestWebapp.LOG4J)
                        .start();
                Forwarder forward = Forwarder.to(node.jmxPort())) {
            node.announcement();

            run(shell, "log set com.shop.cart debug");
            assertThat(Logs.debugs(node)).isTrue();

            run(shell, "undo --all --node " + forward.address());
            assertThat(Logs.debugs(node)).isFalse();
        }
    }

    /** Runs the built application on Java 25. It must succeed, and the JVM must warn of nothing. */
    static void run(Shell shell, String line) throws Exception {
        Optional<Path> jdk = Jdks.find(25);
        assumeTrue(jdk.isPresent(), "There is no JDK 25 under /usr/lib/jvm");
        Path output = shell.home().resolve("java-25.out");

        int status = shell.with("JAVA_HOME", jdk.get().toString())
                .with("CATBELL_JAVA_OPTIONS", "-showversion")
                .launch(output, line + " --timeout 1m")
                .waitFor();

        assertThat(output).content().contains("version \"25").doesNotContain("WARNING");
        assertThat(status).isZero();
    }
}

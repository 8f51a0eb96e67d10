package dev.catbell.acceptance.attach;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Jdks;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The listener's jar as {@code -javaagent} on stock Tomcats. */
class JavaAgentTest {
    @TempDir
    Path home;

    @Test
    @Tag("end-to-end")
    void seesTheWholeStart() {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_10_1)
                .environment("JAVA_TOOL_OPTIONS", JvmProbe.AGENT + "=nodeName=a;groups=b,c;notifier=log;grups=x")
                .catbellHome(home)
                .webapp("slow", TestWebapp.GATED)
                .build()
                .launch()) {
            Shell user = new Shell(home);
            tomcat.announcement();
            assertThat(user.ok("nodes --group c --json").column("state")).containsExactly("STARTING");
            tomcat.openGate();

            assertThat(user.ok("wait").out()).contains("a is ready");
            tomcat.awaitConsole("Catbell: a is ready");
            assertThat(tomcat.console())
                    .contains("no option 'grups'", "groups")
                    .doesNotContain("Could not", "could not");
            assertThat(user.ok("startup").out()).contains("/slow");
            tomcat.stop();
            assertThat(home.resolve("run")).isEmptyDirectory();
        }
    }

    @ParameterizedTest
    @Tag("matrix")
    @CsvSource({"TOMCAT_8_5, 17", "TOMCAT_11, 25"})
    void givesWayToTheLineInServerXml(Distribution distribution, int java) {
        assumeTrue(Jdks.find(java).isPresent(), "There is no JDK " + java);
        try (TestTomcat tomcat = TestTomcat.of(distribution)
                .jdk(Jdks.find(java).orElseThrow())
                .jvmOptions(JvmProbe.AGENT + "=nodeName=agent")
                .listener("line")
                .catbellHome(home)
                .start()) {
            assertThat(new Shell(home).ok("wait").out()).contains("line is ready");
            assertThat(tomcat.console()).containsOnlyOnce("this one stays idle");
        }
    }

    @Test
    void doesNothingInAJvmWithoutTomcat() throws Exception {
        assertThat(output(JvmProbe.AGENT + "=nonsense;=;;", "-version")).isEqualTo(output("-version"));
        assertThat(home).isEmptyDirectory();
    }

    @Test
    void itsEntryCanBeLoadedByJava8() throws IOException {
        try (JarFile jar = new JarFile(JvmProbe.LISTENER.toFile())) {
            String entry = jar.getManifest()
                            .getMainAttributes()
                            .getValue("Premain-Class")
                            .replace('.', '/') + ".class";
            byte majorVersion = jar.getInputStream(jar.getEntry(entry)).readAllBytes()[7];

            assertThat(majorVersion).isEqualTo((byte) 52);
        }
    }

    private String output(String... options) throws Exception {
        ProcessBuilder java = new ProcessBuilder(Stream.concat(Stream.of(JvmProbe.tool("java")), Stream.of(options))
                .toList());
        java.environment().put("CATBELL_HOME", home.toString());
        Process process = java.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}

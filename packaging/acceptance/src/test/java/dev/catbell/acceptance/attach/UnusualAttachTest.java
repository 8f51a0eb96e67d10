package dev.catbell.acceptance.attach;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.MavenLibraries;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Servers and users that differ from the usual: other web servers, small runtimes, other locales and bare environments. */
@Tag("matrix")
class UnusualAttachTest {
    private static final String APPLICATION = """
            package other;
            @org.springframework.boot.autoconfigure.SpringBootApplication public class Main {
                public static void main(String[] args) { org.springframework.boot.SpringApplication.run(Main.class, args); }
            }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0} in Spring Boot {1}")
    @CsvSource({"Jetty, 2.7.18, web jetty", "Undertow, 3.5.16, web undertow", "Netty, 4.2.0, webflux"})
    void anotherServerIsPlainlyNotServed(String server, String boot, String starters) throws Exception {
        List<Path> jars = MavenLibraries.resolve(Stream.of(starters.split(" "))
                        .map(starter -> "org.springframework.boot:spring-boot-starter-" + starter + ":" + boot)
                        .toArray(String[]::new))
                .stream()
                .filter(jar -> !jar.toString().contains("tomcat-embed"))
                .toList();
        new SourceWebapp().file("Main.java", APPLICATION).jars(jars).writeTo(folder, Distribution.TOMCAT_10_1);
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        JvmProbe.tool("java"),
                        "-XX:TieredStopAtLevel=1",
                        JvmProbe.AGENT,
                        "-cp",
                        folder.resolve("WEB-INF/classes") + File.pathSeparator + folder.resolve("WEB-INF/lib")
                                + File.separator + "*",
                        "other.Main",
                        "--server.address=127.0.0.1",
                        "--server.port=0")
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try (BootShop.Run run = new BootShop.Run(process, 0, output)) {
            run.awaitConsole("Started Main");
            Shell.Run answer = new Shell(folder.resolve("home")).run("attach " + run.pid());

            String sentence = "runs on " + server + ", which Catbell does not serve";
            assertThat(answer.status()).isNotZero();
            assertThat(answer.err()).contains(sentence).doesNotContain("try again");
            assertThat(run.console()).containsOnlyOnce(sentence);
        }
    }

    @Test
    void aMissingModuleIsNamed() {
        Path runtime = folder.resolve("runtime");
        assertThat(
                        ToolProvider.findFirst("jlink")
                                .orElseThrow()
                                .run(
                                        System.out,
                                        System.err,
                                        "--output",
                                        runtime.toString(),
                                        "--add-modules",
                                        "java.instrument,java.logging,java.naming,java.desktop,java.management,java.security.jgss,java.sql,jdk.management"))
                .isZero();
        try (TestTomcat tomcat =
                TestTomcat.of(Distribution.TOMCAT_10_1).jdk(runtime).start()) {
            Shell.Run answer = new Shell(folder.resolve("home"))
                    .run("attach " + tomcat.process().pid());

            assertThat(answer.status()).isNotZero();
            assertThat(answer.all()).contains("Add java.management.rmi to").doesNotContain("Attached");
        }
    }

    /** The shell makes the home's name, so that the locale of this JVM does not matter. */
    @Test
    void aHomeWithAnyNameWorksUnderTheCLocale() throws Exception {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_10_1)
                .environment("LC_ALL", "C")
                .start()) {
            String output = inBareShell("""
                    export CATBELL_HOME="$PWD/$(printf 'Jos\\303\\251=1')" LC_ALL=C
                    "$0" attach $1 --name accented && "$0" nodes && "$0" detach $1
                    for link in /tmp/catbell-*; do [ "$(readlink "$link")" != "$CATBELL_HOME" ] || rm "$link"; done
                    rm -r "$CATBELL_HOME"
                    """, tomcat.process().pid());

            assertThat(output)
                    .contains("Attached to accented", "Detached from accented")
                    .containsPattern("(?m)^accented ");
        }
    }

    @Test
    void aKeychainOutOfReachIsNotTakenForAnEmptyOne() throws Exception {
        String output =
                inBareShell("CATBELL_HOME=$PWD \"$0\" nodes --node http://127.0.0.1:$1/catbell/jolokia", Ports.free());

        assertThat(output)
                .contains("cannot tell whether one is stored", "CATBELL_PASSWORD")
                .doesNotContain("none is stored");
    }

    /** With no more variables than an MCP client passes on. In the script, {@code $0} is Catbell. */
    private String inBareShell(String script, long argument) throws IOException, InterruptedException {
        ProcessBuilder shell = new ProcessBuilder(
                        "sh", "-c", script, Shell.APP.resolve("catbell").toString(), Long.toString(argument))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().keySet().retainAll(List.of("PATH", "JAVA_HOME"));
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        process.waitFor();
        return output;
    }
}

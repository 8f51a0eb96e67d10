package dev.catbell.acceptance.attach;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Looks into a test's own server with the JDK's {@code jcmd}. */
record JvmProbe(long pid) {
    static final Path LISTENER = Shell.APP.resolve("lib/share/catbell-listener.jar");
    static final String AGENT = "-javaagent:" + LISTENER;

    /** Threads that the JVM, its RMI and Tomcat start and end by themselves. */
    private static final Pattern POOLED = Pattern.compile(
            "RMI (TCP Connection|Scheduler).*|JMX server connection timeout.*|.*-(exec|startStop)-\\d+|C[12] CompilerThread.*|Catalina-utility.*");

    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    List<String> threads() {
        return Pattern.compile("(?m)^\"(.*)\" #")
                .matcher(jcmd("Thread.print"))
                .results()
                .map(found -> found.group(1))
                .filter(POOLED.asMatchPredicate().negate())
                .sorted()
                .toList();
    }

    /** How many objects of the classes with such a name survive a full collection. */
    long liveObjects(String classPattern) {
        String histogram = jcmd("GC.class_histogram");
        assertThat(histogram).contains("java.lang.String");
        return Pattern.compile("(?m)^ *\\d+: +(\\d+) +\\d+ +" + classPattern + "( .*)?$")
                .matcher(histogram)
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .sum();
    }

    void awaitNothingOfCatbell() {
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(liveObjects("dev\\.catbell\\.(listener|api)\\..*"))
                        .isZero());
    }

    String jcmd(String command) {
        try {
            Process process = new ProcessBuilder(tool("jcmd"), "-J-XX:TieredStopAtLevel=1", Long.toString(pid), command)
                    .redirectErrorStream(true)
                    .start();
            return new String(process.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

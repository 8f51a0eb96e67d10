package dev.catbell.benchmarks;

import dev.catbell.api.logging.TailMXBean;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.MavenLibraries;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The JVM's pauses while Prometheus' JMX exporter reads every attribute each second, at 1 GB of live heap. They are
 * taken from the JVM's own safepoint log, and include garbage collection.
 */
final class ScrapeBenchmark {
    private static final int WARM_UP = 10;
    private static final int SCRAPES = 60;
    private static final Pattern SAFEPOINT = Pattern.compile("Safepoint \"(\\w+)\".*Total: (\\d+) ns");

    /**
     * Small objects, because their number is what a heap walk costs. The collection moves them out of the young space,
     * along with what the first scrapes have cached, as time does on a server that has been running for a while.
     */
    private static final String BALLAST = """
            <%
            Object[][] ballast = new Object[1024][];
            for (int row = 0; row < ballast.length; row++) {
                ballast[row] = new Object[16_000];
                for (int item = 0; item < ballast[row].length; item++) {
                    ballast[row][item] = new long[6];
                }
            }
            application.setAttribute("ballast", ballast);
            System.gc();
            %><%= (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20 %>""";

    private record Pause(String operation, double millis) {}

    private ScrapeBenchmark() {}

    static void run(Bench bench) throws Exception {
        String with = longestPause(bench, true);
        String without = longestPause(bench, false);
        System.out.println("| The longest pause in " + SCRAPES + " scrapes | " + with + " | no listener: " + without
                + " | | at most 20 ms |");
    }

    private static String longestPause(Bench bench, boolean withListener) throws Exception {
        int port = Ports.free();
        Path exporter = MavenLibraries.file("io.prometheus.jmx:jmx_prometheus_javaagent:1.0.1");
        Path settings = Folders.write(bench.home().resolve("exporter.yaml"), "rules:\n- pattern: \".*\"\n");
        try (TestTomcat tomcat = bench.shop(withListener)
                .webapp("ballast", new SourceWebapp().file("index.jsp", BALLAST))
                .jvmOptions(
                        "-Xms3g",
                        "-Xmx3g",
                        "-Xlog:safepoint:file=logs/safepoints.log",
                        "-javaagent:" + exporter + "=127.0.0.1:" + port + ":" + settings)
                .start()) {
            String liveMegabytes = "";
            Path log = tomcat.base().resolve("logs/safepoints.log");
            int warmUpEnd = 0;
            for (int scrape = -WARM_UP; scrape < SCRAPES; scrape++) {
                if (scrape == 0) {
                    liveMegabytes = tomcat.get("/ballast/").body().strip();
                    warmUpEnd = Folders.read(log).length();
                }
                String metrics = tomcat.send(
                                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/metrics")))
                        .body();
                if (metrics.contains("catbell_Node") != withListener) {
                    throw new IllegalStateException("The exporter did not read the listener's MBeans");
                }
                Thread.sleep(1000);
            }
            if (withListener && tomcat.mxbean(TailMXBean.class).getCollecting()) {
                throw new IllegalStateException("Scraping has started the tail");
            }
            Pause longest = SAFEPOINT
                    .matcher(Folders.read(log).substring(warmUpEnd))
                    .results()
                    .map(line -> new Pause(line.group(1), Long.parseLong(line.group(2)) / 1e6))
                    .max(Comparator.comparingDouble(Pause::millis))
                    .orElseThrow();
            return String.format(
                    Locale.ROOT, "%.1f ms (%s) at %s MB", longest.millis(), longest.operation(), liveMegabytes);
        }
    }
}

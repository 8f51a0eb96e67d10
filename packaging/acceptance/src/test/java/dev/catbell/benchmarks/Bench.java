package dev.catbell.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What the benchmarks measure, and a home for it.
 *
 * @param app the folder of the packaged application that holds the {@code catbell} command
 */
record Bench(Path app, Path home) {
    /** The runtime that the package brings, so that a reference runs on the same Java. */
    String java() {
        return app.resolve("../runtime/bin/java").toString();
    }

    /** A program of the JDK that the package's runtime was linked from. */
    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    ProcessBuilder catbell(String... arguments) {
        return process(Stream.concat(Stream.of(app.resolve("catbell").toString()), Arrays.stream(arguments))
                .toArray(String[]::new));
    }

    ProcessBuilder process(String... command) {
        ProcessBuilder process = new ProcessBuilder(command).redirectErrorStream(true);
        process.environment().put("CATBELL_HOME", home.toString());
        return process;
    }

    TomcatBuilder node(String name) {
        return TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener(name, "storefront")
                .catbellHome(home);
    }

    /** The demo shop on a JVM with its default options. */
    TomcatBuilder shop(boolean withListener) {
        TomcatBuilder tomcat = withListener ? node("shop") : TestTomcat.of(Distribution.TOMCAT_10_1);
        return tomcat.stockJvm().war("occ", app.resolve("lib/share/demo/shop.war"));
    }

    /** Runs a process to its end, and gives what it printed. */
    static String run(ProcessBuilder builder) throws IOException, InterruptedException {
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(builder.command() + " failed: " + output);
        }
        return output;
    }
}

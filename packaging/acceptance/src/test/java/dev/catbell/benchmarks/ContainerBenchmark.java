package dev.catbell.benchmarks;

import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.exec.Podman;
import dev.catbell.acceptance.exec.Programs;
import dev.catbell.testkit.Folders;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * {@code catbell attach} on fresh containers, through the {@code docker} client, beside Arthas on the same Tomcat outside a
 * container. The helper's memory is the highest resident set that it reaches while it attaches and then serves a report.
 */
final class ContainerBenchmark {
    private static final int ROUNDS = 5;
    private static final int MANY = 10;
    private static final int SETTLE_MILLIS = 2000;

    private ContainerBenchmark() {}

    static void run(Bench bench) throws Exception {
        Samples one = new Samples();
        Samples many = new Samples();
        Samples arthas = new Samples();
        Samples helper = new Samples();
        try (Podman podman = new Podman()) {
            Bench.run(bench.catbell("--version"));
            for (int round = 0; round < ROUNDS; round++) {
                attach(bench, podman, 1, one);
                attach(bench, podman, MANY, many);
                AttachBenchmark.withoutInternet(bench, options -> attachArthas(bench, options, arthas));
                helper.add(helperMegabytes(bench, podman));
            }
        }
        one.printAgainst("`catbell attach` to one container", "Arthas, locally", arthas, "ms", "at most 1");
        many.printAgainst("To ten containers", "One", one, "ms", "at most 6");
        Samples goal = new Samples();
        goal.add(48);
        helper.printAgainst("The helper's highest resident memory", "The goal", goal, "MB", "at most 1");
    }

    private static void attach(Bench bench, Podman podman, int containers, Samples time) throws Exception {
        for (int number = 1; number <= containers; number++) {
            podman.tomcat(
                    "shop-" + number,
                    "--label=com.docker.compose.project=market",
                    "--label=com.docker.compose.service=web");
        }
        Thread.sleep(SETTLE_MILLIS);
        time.time(() -> Bench.run(command(
                bench,
                podman,
                "attach",
                "--timeout",
                "1m",
                containers == 1 ? "docker://shop-1" : "compose://market/web")));
        podman.programs().ok("podman rm --all --force --time 0");
    }

    private static void attachArthas(Bench bench, List<String> options, Samples time) throws Exception {
        Path home = Files.createTempDirectory(bench.home(), "tomcat");
        Podman.layOutTomcat(home);
        Path console = home.resolve("console");
        Process tomcat = new Programs(Map.of("PORT", "0", "OPTIONS", String.join(" ", options)))
                .start(console, "--chdir", home, "bin/run");
        try {
            await().until(() -> Folders.read(console).contains("Server startup in"));
            Thread.sleep(SETTLE_MILLIS);
            AttachBenchmark.Attach arthas = AttachBenchmark.arthas(bench, options);
            time.time(() -> arthas.to(Long.toString(tomcat.pid())));
        } finally {
            tomcat.destroyForcibly().waitFor();
        }
    }

    private static double helperMegabytes(Bench bench, Podman podman) throws Exception {
        podman.tomcat("watched");
        Process report = command(
                        bench,
                        podman,
                        "report",
                        "--node",
                        "docker://watched?attach=auto",
                        "--timeout",
                        "1m",
                        "-o",
                        bench.home().resolve("report.zip").toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        await().pollInterval(Duration.ofMillis(10))
                .until(() -> !podman.helpers("watched").isEmpty());
        long pid = podman.helpers("watched").get(0).pid();
        double highest = 0;
        try {
            for (; report.isAlive(); Thread.sleep(5)) {
                highest = Math.max(highest, AttachBenchmark.megabytes(pid, "VmHWM:"));
            }
        } catch (UncheckedIOException helperHasEnded) {
            // The last figure stands.
        }
        if (report.waitFor() != 0 || highest == 0) {
            throw new IllegalStateException("The report failed, or its helper was not seen");
        }
        podman.programs().ok("podman rm --all --force --time 0");
        return highest;
    }

    private static ProcessBuilder command(Bench bench, Podman podman, String... arguments) {
        ProcessBuilder command = bench.catbell(arguments);
        command.environment().put("DOCKER_HOST", podman.programs().variables().get("DOCKER_HOST"));
        command.environment().put("DOCKER_CONFIG", podman.programs().variables().get("DOCKER_CONFIG"));
        return command;
    }
}

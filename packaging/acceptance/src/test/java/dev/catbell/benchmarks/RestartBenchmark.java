package dev.catbell.benchmarks;

import dev.catbell.acceptance.restart.EditedShop;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/**
 * {@code catbell build --restart} beside a shell script with the same steps, on a Spring Boot jar that Maven builds. Each
 * is timed from its launch to the first answer with the edited price, and they take turns.
 */
final class RestartBenchmark {
    private static final int ROUNDS = 9;
    private static final int POLL_MILLIS = 20;

    private RestartBenchmark() {}

    static void run(Bench bench) throws Exception {
        try (EditedShop shop = new EditedShop(bench.home())) {
            shop.mavenBoot().user().ok("build --no-notice", shop.root());
            List<String> server = List.of(Bench.jdkTool("java"), shop.agent(), "-jar", "target/shop.jar");
            Map<String, String> usualJvm = Map.of("MAVEN_OPTS", "");
            shop.launch(usualJvm, server);
            shop.user().ok("wait");
            List<String> catbell = List.of(bench.app().resolve("catbell").toString(), "build", "--restart");
            Samples ours = new Samples();
            Samples script = new Samples();
            for (int round = 0; round < 2 * ROUNDS; round++) {
                String price = Integer.toString(round + 2);
                shop.edit(price);
                List<String> steps = new ArrayList<>(List.of("sh", "-c", """
                        kill $0; while grep -qs 'State:.[^Z]' /proc/$0/status; do sleep 0.02; done
                        mvn --batch-mode package && { setsid "$@" & }""", Long.toString(shop.pid())));
                steps.addAll(server);
                List<String> command = round % 2 == 0 ? catbell : steps;
                AtomicReference<Process> launched = new AtomicReference<>();
                (round % 2 == 0 ? ours : script).time(() -> {
                    launched.set(shop.launch(usualJvm, command));
                    while (!shop.price().equals(price)) {
                        if (!launched.get().isAlive() && launched.get().exitValue() != 0) {
                            throw new IllegalStateException(command + " failed");
                        }
                        Thread.sleep(POLL_MILLIS);
                    }
                });
                launched.get().waitFor();
                shop.user().ok("wait");
            }
            ours.printAgainst(
                    "`catbell build --restart`, to the first new answer",
                    "A shell script",
                    script,
                    "ms",
                    "at most 1.1");
        }
    }
}

package dev.catbell.benchmarks;

import dev.catbell.acceptance.Logs;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** {@code catbell log set} beside jmxterm, as whole processes that set the same level on the same node, in turn. */
final class CommandBenchmark {
    private static final int WARM_UP = 3;
    private static final int ROUNDS = 21;

    private CommandBenchmark() {}

    static void run(Bench bench) throws Exception {
        try (TestTomcat node =
                bench.node("shop").remoteJmx().webapp("app", TestWebapp.LOG4J).start()) {
            String address = "127.0.0.1:" + node.jmxPort();
            Path script = Files.writeString(
                    bench.home().resolve("script"), "run -b catbell:type=Logging setLevel com.shop.cart DEBUG\n");
            List<ProcessBuilder> commands = List.of(
                    bench.process(
                            Bench.jdkTool("java"),
                            "-jar",
                            System.getProperty("jmxterm.jar"),
                            "-n",
                            "-e",
                            "-l",
                            address,
                            "-i",
                            script.toString()),
                    bench.catbell("log", "set", "com.shop.cart", "DEBUG"),
                    bench.catbell("log", "set", "com.shop.cart", "DEBUG", "--node", address),
                    bench.catbell("log", "set", "com.shop.cart", "DEBUG", "--for", "15m"),
                    bench.process(System.getProperty("checkout.launcher"), "log", "set", "com.shop.cart", "DEBUG"));
            List<Samples> times =
                    Stream.generate(Samples::new).limit(commands.size()).toList();
            for (int round = -WARM_UP; round < ROUNDS; round++) {
                for (int which = 0; which < commands.size(); which++) {
                    ProcessBuilder command = commands.get(which);
                    (round < 0 ? new Samples() : times.get(which)).time(() -> Bench.run(command));
                    if (!Logs.debugs(node)) {
                        throw new IllegalStateException(command.command() + " had no effect");
                    }
                    node.mxbean(ChangesMXBean.class).undoAll();
                }
            }
            times.get(1).printAgainst("`catbell log set`, local node", "jmxterm", times.get(0), "ms", "at most 0.75");
            times.get(2)
                    .printAgainst("The same with `--node HOST:PORT`", "jmxterm", times.get(0), "ms", "at most 0.75");
            times.get(3).printAgainst("The same with `--for 15m`", "jmxterm", times.get(0), "ms", "at most 0.75");
            times.get(4)
                    .printAgainst(
                            "The first, through the checkout's launcher",
                            "jmxterm",
                            times.get(0),
                            "ms",
                            "at most 0.85");
        }
    }
}

package dev.catbell.benchmarks;

import dev.catbell.common.exec.MemoryLimit;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code catbell attach} beside Arthas, each on a fresh demo shop without a listener, in turn. Arthas's one process
 * attaches and runs a first command, so Catbell is also timed with one. Memory is what the server's resident set gains.
 */
final class AttachBenchmark {
    private static final int ROUNDS = Integer.getInteger("rounds", 7);
    private static final int SETTLE_MILLIS = 4000;

    private AttachBenchmark() {}

    static void run(Bench bench) throws Exception {
        withoutInternet(bench, options -> compare(bench, options));
    }

    interface WithOptions {
        void run(List<String> jvmOptions) throws Exception;
    }

    /** Gives the options with which Arthas stays on this machine, and in the benchmark's home. */
    static void withoutInternet(Bench bench, WithOptions work) throws Exception {
        // Arthas asks a web site for its latest version. A proxy that hangs up keeps that on this machine.
        try (ServerSocket proxy = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            DaemonThreads.start("proxy", () -> hangUpOnEveryone(proxy));
            // It also writes its logs to the user's home.
            work.run(List.of(
                    "-Dhttps.proxyHost=127.0.0.1",
                    "-Dhttps.proxyPort=" + proxy.getLocalPort(),
                    "-Duser.home=" + bench.home()));
        }
    }

    private static void hangUpOnEveryone(ServerSocket proxy) {
        try {
            while (!proxy.isClosed()) {
                proxy.accept().close();
            }
        } catch (IOException benchmarkIsOver) {
            // The thread ends with it.
        }
    }

    private static void compare(Bench bench, List<String> jvmOptions) throws Exception {
        Samples attach = new Samples();
        Samples withCommand = new Samples();
        Samples memory = new Samples();
        Samples arthasTime = new Samples();
        Samples arthasMemory = new Samples();
        Bench.run(bench.catbell("--version"));
        for (int round = 0; round < ROUNDS; round++) {
            measure(bench, jvmOptions, withCommand, memory, pid -> {
                attach.time(() -> Bench.run(bench.catbell("attach", pid)));
                expect("READY", Bench.run(bench.catbell("nodes")));
            });
            measure(bench, jvmOptions, arthasTime, arthasMemory, arthas(bench, jvmOptions));
        }
        attach.printAgainst("`catbell attach`", "Arthas", arthasTime, "ms", "at most 0.6");
        withCommand.printAgainst("The same, followed by `catbell nodes`", "Arthas", arthasTime, "ms", "");
        memory.printAgainst("Memory that the server gains by both", "Arthas", arthasMemory, "MB", "at most 0.5");
    }

    /** Attaches Arthas, and runs a first command. */
    static Attach arthas(Bench bench, List<String> jvmOptions) throws IOException {
        Path arthas = bench.home().resolve("arthas");
        if (!Files.exists(arthas)) {
            try (java.nio.file.FileSystem zip = FileSystems.newFileSystem(Path.of(System.getProperty("arthas.zip")))) {
                Folders.copy(zip.getPath("/"), arthas);
            }
        }
        List<String> command = new ArrayList<>(List.of(Bench.jdkTool("java")));
        command.addAll(jvmOptions);
        command.addAll(
                List.of("-jar", arthas.resolve("arthas-boot.jar").toString(), "--arthas-home", arthas.toString()));
        command.addAll(List.of("--target-ip", "127.0.0.1", "--telnet-port", Integer.toString(Ports.free())));
        command.addAll(List.of("--http-port", "-1", "-c", "version"));
        return pid -> {
            command.add(pid);
            expect(
                    "4.0.5",
                    Bench.run(bench.process(command.toArray(String[]::new))).replaceAll("(?m)^.*INFO.*", ""));
        };
    }

    interface Attach {
        void to(String pid) throws Exception;
    }

    private static void measure(Bench bench, List<String> jvmOptions, Samples time, Samples memory, Attach attach)
            throws Exception {
        try (TestTomcat shop =
                bench.shop(false).jvmOptions(jvmOptions.toArray(String[]::new)).start()) {
            shop.get("/occ/");
            Thread.sleep(SETTLE_MILLIS);
            long pid = shop.process().pid();
            double before = residentMegabytes(pid);
            time.time(() -> attach.to(Long.toString(pid)));
            Thread.sleep(SETTLE_MILLIS);
            memory.add(residentMegabytes(pid) - before);
            // A killed node would be listed as dead in the next round.
            shop.stop();
        }
    }

    private static void expect(String text, String output) {
        if (!output.contains(text)) {
            throw new IllegalStateException("Expected " + text + " in: " + output);
        }
    }

    private static double residentMegabytes(long pid) {
        return megabytes(pid, "VmRSS:");
    }

    /** A line of a process's status. */
    static double megabytes(long pid, String label) {
        return MemoryLimit.number(Folders.read(Path.of("/proc/" + pid + "/status")), label) / 1024.0;
    }
}

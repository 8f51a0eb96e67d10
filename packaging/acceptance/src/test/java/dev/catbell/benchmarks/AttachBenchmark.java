package dev.catbell.benchmarks;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.FileSystems;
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
        // Arthas asks a web site for its latest version. A proxy that hangs up keeps that on this machine.
        try (ServerSocket proxy = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            DaemonThreads.start("proxy", () -> hangUpOnEveryone(proxy));
            // It also writes its logs to the user's home.
            compare(
                    bench,
                    List.of(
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
        Path arthas = bench.home().resolve("arthas");
        try (java.nio.file.FileSystem zip = FileSystems.newFileSystem(Path.of(System.getProperty("arthas.zip")))) {
            Folders.copy(zip.getPath("/"), arthas);
        }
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
            List<String> command = new ArrayList<>(List.of(Bench.jdkTool("java")));
            command.addAll(jvmOptions);
            command.addAll(
                    List.of("-jar", arthas.resolve("arthas-boot.jar").toString(), "--arthas-home", arthas.toString()));
            command.addAll(List.of("--target-ip", "127.0.0.1", "--telnet-port", Integer.toString(Ports.free())));
            command.addAll(List.of("--http-port", "-1", "-c", "version"));
            measure(bench, jvmOptions, arthasTime, arthasMemory, pid -> {
                command.add(pid);
                expect(
                        "4.0.5",
                        Bench.run(bench.process(command.toArray(String[]::new))).replaceAll("(?m)^.*INFO.*", ""));
            });
        }
        attach.printAgainst("`catbell attach`", "Arthas", arthasTime, "ms", "at most 0.6");
        withCommand.printAgainst("The same, followed by `catbell nodes`", "Arthas", arthasTime, "ms", "");
        memory.printAgainst("Memory that the server gains by both", "Arthas", arthasMemory, "MB", "at most 0.5");
    }

    private interface Attach {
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
        }
    }

    private static void expect(String text, String output) {
        if (!output.contains(text)) {
            throw new IllegalStateException("Expected " + text + " in: " + output);
        }
    }

    private static double residentMegabytes(long pid) {
        String status = Folders.read(Path.of("/proc/" + pid + "/status"));
        return Long.parseLong(status.replaceFirst("(?s).*VmRSS:\\s*(\\d+) kB.*", "$1")) / 1024.0;
    }
}

package dev.catbell.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.client.Catbell;
import dev.catbell.client.env.Environment;
import dev.catbell.client.launch.Demo;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.process.ShellText;
import dev.catbell.common.process.SystemFamily;
import dev.catbell.common.threads.DaemonThreads;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The three Tomcats and their traffic. They stop when this is closed, or when the JVM ends. */
final class RunningDemo implements Demo.Running {
    private static final int STOP_SECONDS = 4;
    private static final int SECRET_BYTES = 32;

    private final DemoFolder folder;
    private final List<DemoNode> nodes;
    private final boolean cloud;
    private final String token;
    private final List<Process> processes = new CopyOnWriteArrayList<>();
    private final Thread traffic;

    private RunningDemo(DemoFolder folder, List<DemoNode> nodes, boolean cloud) throws IOException {
        this.folder = folder;
        this.nodes = nodes;
        this.cloud = cloud;
        this.token = cloud ? newSecret() : "";
        this.traffic = new DaemonThreads("demo-traffic").newThread(new DemoTraffic(nodes, folder.shop()));
    }

    static RunningDemo start(Catbell catbell, DemoFolder folder, boolean cloud) throws IOException {
        Closeable onFailure = folder;
        try {
            folder.unpack();
            Tether.copyTo(folder.resolve("tether"));
            RunningDemo demo = new RunningDemo(folder, nodesOnFreePorts(), cloud);
            onFailure = demo::close;
            Runtime.getRuntime().addShutdownHook(new Thread(demo::close, "demo-stop"));
            demo.launch(catbell);
            return demo;
        } catch (IOException | RuntimeException e) {
            onFailure.close();
            throw e;
        }
    }

    @Override
    public Environment environment() {
        return cloud
                ? new Environment("demo-cloud", List.of(entry()), "", false, "", Environment.Access.OPEN)
                : Environment.LOCAL;
    }

    @Override
    public String secret() {
        return token;
    }

    @Override
    public List<String> nodes() {
        return nodes.stream().map(DemoNode::name).toList();
    }

    @Override
    public Path project() {
        return folder.project();
    }

    @Override
    public List<String> hints() {
        List<String> hints = new ArrayList<>();
        nodes.forEach(node ->
                hints.add(String.format("  %-10s  %s/occ/  (API: /occ/v2/swagger-ui.html)", node.name(), node.url())));
        hints.addAll(List.of("", "Try these in another terminal:"));
        if (cloud) {
            String token = ShellText.forPasting(folder.resolve("token"));
            hints.add(
                    SystemFamily.WINDOWS.isCurrent()
                            ? "  $env:CATBELL_PASSWORD = Get-Content " + token + "  # in PowerShell"
                            : "  export CATBELL_PASSWORD=\"$(cat " + token + ")\"");
        }
        Stream.of(
                        "nodes",
                        "log set dev.catbell.shop DEBUG --group storefront --for 15m",
                        "log tail",
                        "changes",
                        "endpoints list carts",
                        "cache advise",
                        "undo --all")
                .forEach(command -> hints.add("  catbell " + command
                        + (cloud ? " --node " + backoffice().url() : "")));
        hints.addAll(List.of("  catbell build " + ShellText.forPasting(project()) + (cloud ? "" : " --restart"), ""));
        return hints;
    }

    @Override
    public synchronized void close() {
        traffic.interrupt();
        processes.forEach(RunningDemo::cutTether);
        Instant deadline = Instant.now().plusSeconds(STOP_SECONDS);
        try {
            for (Process process : processes) {
                if (!process.waitFor(Duration.between(Instant.now(), deadline).toMillis(), TimeUnit.MILLISECONDS)) {
                    process.destroyForcibly().waitFor();
                }
            }
            Files.deleteIfExists(folder.resolve("token"));
            folder.close();
        } catch (InterruptedException e) {
            processes.forEach(Process::destroyForcibly);
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            throw FileErrors.explain("tidy", folder.resolve("."), e);
        }
    }

    /** Windows has no signal that asks a process to stop, and one that is killed would be listed as dead. */
    private static void cutTether(Process node) {
        try {
            node.getOutputStream().close();
        } catch (IOException endedAlready) {
            // Nothing is left to stop.
        }
    }

    private void launch(Catbell catbell) throws IOException {
        String relaySecret = cloud ? newSecret() : "";
        if (cloud) {
            AtomicFiles.writePrivate(folder.resolve("token"), token.getBytes(UTF_8));
        }
        for (DemoNode node : nodes) {
            processes.add(node.launch(catbell, folder, cloud ? cloudSettings(node, relaySecret) : Map.of(), cloud));
        }
        traffic.start();
    }

    /** As variables, because secrets must not be process arguments. */
    private Map<String, String> cloudSettings(DemoNode node, String relaySecret) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "CATBELL_LOCAL_CONNECTOR",
                "false",
                "CATBELL_RELAY_SECRET",
                relaySecret,
                "CATBELL_RELAY_BIND",
                "127.0.0.1",
                "CATBELL_RELAY_PORT",
                Integer.toString(node.relayPort()),
                "CATBELL_RELAY_HOSTS",
                nodes.stream().map(member -> "127.0.0.1:" + member.relayPort()).collect(Collectors.joining(","))));
        if (node.equals(backoffice())) {
            settings.put("CATBELL_HTTP_TOKEN", token);
        }
        return settings;
    }

    private DemoNode backoffice() {
        return nodes.get(nodes.size() - 1);
    }

    private String entry() {
        return backoffice().url() + "/catbell/jolokia";
    }

    private static List<DemoNode> nodesOnFreePorts() throws IOException {
        List<ServerSocket> held = new ArrayList<>();
        try {
            List<DemoNode> nodes = new ArrayList<>();
            for (String name : List.of("shop-1", "shop-2", "backoffice")) {
                nodes.add(new DemoNode(
                        name, name.startsWith("shop") ? "storefront" : "backoffice", freePort(held), freePort(held)));
            }
            return nodes;
        } finally {
            for (ServerSocket socket : held) {
                socket.close();
            }
        }
    }

    private static int freePort(List<ServerSocket> held) throws IOException {
        ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        held.add(socket);
        return socket.getLocalPort();
    }

    private static String newSecret() {
        byte[] bytes = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}

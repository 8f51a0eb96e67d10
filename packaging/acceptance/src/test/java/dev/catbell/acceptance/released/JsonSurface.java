package dev.catbell.acceptance.released;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Ports;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;

/** Runs every command that has {@code --json} on the demo, and notes each key that it prints, with its value's type. */
public final class JsonSurface {
    private final ObjectMapper json = new ObjectMapper();
    private final JsonKeys keys = new JsonKeys();
    private final Shell shell;

    private JsonSurface(Shell shell) {
        this.shell = shell;
    }

    /** {@code shell} finds the demo's nodes; {@code folder} is empty. */
    public static Set<String> of(Shell shell, Path folder) throws Exception {
        JsonSurface surface = new JsonSurface(shell);
        surface.readings();
        surface.writes();
        surface.run("report", "-o", folder.resolve("report.zip"));
        surface.savedThings();
        surface.installation(folder.resolve("tomcat"));
        surface.build(folder.resolve("project"));
        return surface.keys.facts();
    }

    private void readings() throws IOException {
        for (String command : List.of(
                "nodes",
                "wait",
                "doctor",
                "threads",
                "threads --summary",
                "health",
                "requests",
                "log list",
                "config list",
                "config diff",
                "errors list",
                "action list")) {
            run(command, "");
        }
        run("nodes", "--timeout 1m --node 127.0.0.1:" + Ports.free());
        run("config get", "java.version");
        run("mbean list", "java.lang:type=Memory");
        run("mbean get", "java.lang:type=Memory");
        run("profile", "--duration 100ms");
        run("errors explain", "CartException");
        run("fields explain", "code,(");
        // These have something to show only once the demo's traffic has begun.
        runUntil("fields explain", "code,images(url),data_sheet --type Product", "\"nanos\"");
        runUntil("endpoints list", "--usage", "\"lastCall\": \"");
        runUntil("cache list", "", "\"hits\"");
        runUntil("cache advise", "", "\"rule\"");
    }

    private void writes() throws IOException {
        String id = json.readTree(run("log set", "dev.catbell.shop debug --group storefront --for 1h"))
                .findValue("id")
                .asText();
        tail();
        run("config set", "shop.banner sale");
        run("config unset", "shop.banner");

        run("endpoints disable", "getCartEntries");
        run("endpoints enable", "getCartEntries");
        run("errors set", "CartException status 418");
        run("extend", id + " --for 2h");
        run("changes", "");
        run("undo", id);
        run("changes --history", "");
        run("cache clear", "referenceData");
        run("mbean set", "java.lang:type=Memory Verbose false");
        run("mbean call", "java.lang:type=Threading findDeadlockedThreads");
        run("action run", "restock productCode=1004 quantity=1");
    }

    private void tail() throws IOException {
        StringWriter output = new StringWriter();
        FutureTask<Integer> tail = shell.start(output, "log tail --json");
        try {
            await().atMost(Shell.PATIENCE).until(() -> output.toString().contains("}" + System.lineSeparator()));
        } finally {
            tail.cancel(true);
        }
        String first = output.toString()
                .lines()
                .filter(line -> line.startsWith("{"))
                .findFirst()
                .orElseThrow();
        keys.note("log tail", json.readTree(first));
    }

    private void savedThings() throws IOException {
        shell.ok("preset save surface --log com.shop.cart=debug");
        run("preset list", "");
        run("preset apply", "surface");
        shell.ok("preset remove surface");
        shell.ok("env add surface 127.0.0.1:" + Ports.free());
        run("env list", "");
        shell.ok("env remove surface");
    }

    private void installation(Path tomcat) throws IOException {
        Files.copy(
                Distribution.TOMCAT_10_1.home().resolve("conf/server.xml"),
                Files.createDirectories(tomcat.resolve("conf")).resolve("server.xml"));
        run("install", "", tomcat);
        run("uninstall", "", tomcat);
    }

    private void build(Path project) throws IOException {
        Files.writeString(Files.createDirectories(project).resolve("catbell.json"), """
                {"lanes": [{"name": "web", "side": "fe", "command": "echo Cart.java:3: error: no such symbol && exit 3"}]}
                """);
        run("build --dry-run", "", project);
        run("build", "--no-notice", project);
    }

    private void runUntil(String command, String arguments, String text) throws IOException {
        await().atMost(Shell.PATIENCE)
                .until(() -> shell.run(line(command, arguments)).out().contains(text));
        run(command, arguments);
    }

    private String run(String command, String arguments, Object... more) throws IOException {
        Shell.Run run = shell.run(line(command, arguments), more);
        if (run.out().isBlank()) {
            throw new AssertionError("catbell " + line(command, arguments) + " printed no JSON:\n" + run.err());
        }
        keys.note(command, json.readTree(run.out()));
        return run.out();
    }

    private static String line(String command, String arguments) {
        return (command + " --json " + arguments).strip();
    }
}

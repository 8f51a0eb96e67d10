package dev.catbell.acceptance.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The official TypeScript client, connected to the built {@code catbell mcp}. */
public final class Assistant implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Path SOURCES = Path.of("src/test/tools/mcp-client");
    private static final Path INSTALLED =
            Path.of("target/test-tools/mcp-client").toAbsolutePath();

    private final Process client;
    private final JsonNode greeting;
    private final StringBuilder heard = new StringBuilder();

    public record Answer(boolean failed, String text, List<String> progress) {}

    public Assistant(Shell user, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "node", install().toString(), Shell.APP.resolve("catbell").toString(), "mcp"));
        command.addAll(List.of(options));
        ProcessBuilder process = new ProcessBuilder(command)
                .redirectError(INSTALLED.resolve("errors.log").toFile());
        process.environment().putAll(user.catbell().variables());
        client = process.start();
        greeting = readLine();
    }

    String instructions() {
        return greeting.path("instructions").asText();
    }

    /** The tools by name. */
    Map<String, JsonNode> tools() {
        return greeting.path("tools")
                .valueStream()
                .collect(Collectors.toMap(tool -> tool.path("name").asText(), tool -> tool));
    }

    /** Calls a tool. In the arguments, single quotes stand for JSON's. */
    public Answer call(String tool, String arguments) throws IOException {
        client.outputWriter(UTF_8)
                .write(("{'name': '" + tool + "', 'arguments': {" + arguments + "}}\n").replace('\'', '"'));
        client.outputWriter(UTF_8).flush();
        JsonNode answer = readLine();
        assertThat(answer.path("faults")).as("what the client could not read").isEmpty();
        return new Answer(
                answer.path("failed").asBoolean(),
                answer.path("text").asText(),
                answer.path("progress").valueStream().map(JsonNode::asText).toList());
    }

    /** The reply to a call that must succeed. */
    public JsonNode ok(String tool, String arguments) throws IOException {
        Answer answer = call(tool, arguments);
        assertThat(answer.failed()).as(answer.text()).isFalse();
        return JSON.readTree(answer.text());
    }

    /** The message of a call that must fail. */
    String refused(String tool, String arguments) throws IOException {
        Answer answer = call(tool, arguments);
        assertThat(answer.failed()).as(answer.text()).isTrue();
        return answer.text();
    }

    /** Everything that the server has said so far. */
    String heard() {
        return heard.toString();
    }

    @Override
    public void close() throws IOException {
        client.getOutputStream().close();
        await().atMost(Shell.PATIENCE).until(() -> !client.isAlive());
    }

    private JsonNode readLine() throws IOException {
        String line = client.inputReader(UTF_8).readLine();
        assertThat(line).as(() -> Folders.read(INSTALLED.resolve("errors.log"))).isNotNull();
        heard.append(line).append('\n');
        return JSON.readTree(line);
    }

    /** Fetches the locked packages once, and gives the script. */
    private static Path install() throws IOException, InterruptedException {
        Folders.copy(SOURCES, INSTALLED);
        Path lock = INSTALLED.resolve("package-lock.json");
        Path done = INSTALLED.resolve("installed-lock.json");
        if (!Files.exists(done) || Files.mismatch(done, lock) >= 0) {
            Path log = INSTALLED.resolve("npm.log");
            Process npm = new ProcessBuilder(
                            "npm",
                            "ci",
                            "--include=dev",
                            "--ignore-scripts",
                            "--no-audit",
                            "--no-fund",
                            "--cache=" + INSTALLED.resolveSibling("npm-cache"))
                    .directory(INSTALLED.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            assertThat(npm.waitFor()).as(() -> Folders.read(log)).isZero();
            Files.copy(lock, done, StandardCopyOption.REPLACE_EXISTING);
        }
        return INSTALLED.resolve("assistant.mjs");
    }
}

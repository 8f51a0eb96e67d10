package dev.catbell.mcp.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.mcp.call.McpTool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol, with tools that call no node. In the messages, single quotes stand for JSON's. */
class StdioServerTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final CountDownLatch begun = new CountDownLatch(1);
    private final CountDownLatch released = new CountDownLatch(1);
    private final CompletableFuture<String> ending = new CompletableFuture<>();
    private OutputStream input;
    private FutureTask<Boolean> server;

    @AfterEach
    void end() throws IOException {
        released.countDown();
        input.close();
    }

    @Test
    void everyCallOfABurstIsAnsweredOnce_alsoWhenTheInputEndsRightAfterIt() throws Exception {
        start("2025-06-18", output);

        send(IntStream.rangeClosed(1, 500).mapToObj(id -> call(id, "quick")).collect(Collectors.joining("\n")));

        assertThat(answersAtTheEnd())
                .allMatch(answer -> answer.has("result"))
                .extracting(answer -> answer.path("id").asInt())
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(1, 500).boxed().toList());
    }

    @Test
    void aCancelledCallIsStoppedAndGetsNoAnswer() throws Exception {
        start("2025-06-18", output);
        send(call(1, "slow"));
        begun.await();

        send(cancel(7), cancel(1), call(2, "quick"));

        assertThat(ending).succeedsWithin(PATIENCE).isEqualTo("interrupted");
        assertThat(answersAtTheEnd())
                .extracting(answer -> answer.path("id").asInt())
                .containsExactly(2);
    }

    @Test
    void aChangeThatHasBegunRunsToItsEnd() throws Exception {
        start("2025-06-18", output);
        send(call(1, "change"));
        begun.await();

        send(cancel(1), call(2, "quick"));
        await().atMost(PATIENCE).until(() -> output.toString(UTF_8).contains("\"id\":2"));
        released.countDown();

        assertThat(ending).succeedsWithin(PATIENCE).isEqualTo("finished");
        assertThat(answersAtTheEnd()).hasSize(1);
    }

    @Test
    void eachBadLineGetsItsErrorAndTheSessionGoesOn() throws Exception {
        start("2025-06-18", output);

        send(
                "",
                " \r",
                "hello",
                "{'jsonrpc': '2.0', 'id': 1",
                "42",
                "{'jsonrpc': '2.0', 'id': 2}",
                "[".repeat(5000),
                "{'jsonrpc': '2.0', 'id': 3, 'method': 'ping', 'params': {'a': '" + "x".repeat(2 << 20) + "'}}",
                "[" + call(4, "quick") + "]",
                "{'jsonrpc': '2.0', 'id': 5, 'method': 'no/such'}",
                "{'jsonrpc': '2.0', 'method': 'notifications/cancelled', 'params': 3}",
                "{'jsonrpc': '2.0', 'id': 9, 'result': {}}",
                call(6, "quick"));

        assertThat(answersAtTheEnd())
                .extracting(answer ->
                        answer.get("id") + " " + answer.at("/error/code").asText("ok"))
                .containsExactly(
                        "null -32700",
                        "null -32700",
                        "null -32600",
                        "2 -32600",
                        "null -32700",
                        "3 -32600",
                        "null -32600",
                        "5 -32601",
                        "6 ok");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'params': 3", ", 'params': {}", ", 'params': {'name': 'quick', 'arguments': []}"})
    void aCallWithBrokenParametersIsAnswered(String parameters) throws Exception {
        start("2025-06-18", output);

        send("{'jsonrpc': '2.0', 'id': 'a', 'method': 'tools/call'" + parameters + "}");

        assertThat(answersAtTheEnd())
                .singleElement()
                .matches(answer -> answer.path("id").asText().equals("a") && answer.has("error"));
    }

    @Test
    void aBatchGetsOneArray_withoutItsNotificationsAndCancelledCalls() throws Exception {
        start("2025-03-26", output);

        send("["
                + String.join(
                        ",",
                        call(1, "quick"),
                        call(2, "slow"),
                        cancel(7),
                        "5",
                        "{'jsonrpc': '2.0', 'id': 3, 'method': 'tools/list'}")
                + "]");
        begun.await();
        send("[" + cancel(2) + "]");

        assertThat(answersAtTheEnd())
                .singleElement()
                .satisfies(batch -> assertThat(batch.valueStream()
                                .map(answer -> answer.get("id").toString()))
                        .containsExactly("1", "null", "3"));
    }

    @Test
    void anOutputThatCannotBeWrittenEndsTheSessionWithAnError() throws Exception {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();

        start("2025-06-18", closed);

        assertThatThrownBy(() -> server.get(1, TimeUnit.MINUTES)).hasMessageContaining("cannot be written");
    }

    private void start(String version, OutputStream out) throws IOException {
        List<McpTool> tools = List.of(
                new McpTool("quick", McpTool.Effect.READS, "", List.of(), call -> new ToolReply().fact("done", true)),
                new McpTool("slow", McpTool.Effect.READS, "", List.of(), call -> block()),
                new McpTool("change", McpTool.Effect.CHANGES, "", List.of(), call -> block()));
        Pipe pipe = Pipe.open();
        input = Channels.newOutputStream(pipe.sink());
        server = new FutureTask<>(() -> {
            StdioServer.serve(tools, "", Channels.newInputStream(pipe.source()), out);
            return true;
        });
        DaemonThreads.start("server", server);
        send(
                "{'jsonrpc': '2.0', 'id': 0, 'method': 'initialize', 'params': {'protocolVersion': '" + version
                        + "', 'capabilities': {}, 'clientInfo': {'name': 'test', 'version': '1'}}}",
                "{'jsonrpc': '2.0', 'method': 'notifications/initialized'}");
    }

    private ToolReply block() throws InterruptedException {
        begun.countDown();
        try {
            released.await();
            ending.complete("finished");
            return new ToolReply();
        } finally {
            ending.complete("interrupted");
        }
    }

    private void send(String... lines) throws IOException {
        input.write((String.join("\n", lines) + "\n").replace('\'', '"').getBytes(UTF_8));
    }

    /** All but the answer to {@code initialize}. */
    private List<JsonNode> answersAtTheEnd() throws Exception {
        input.close();
        server.get(2, TimeUnit.MINUTES);
        List<JsonNode> answers = new ArrayList<>();
        for (String line : output.toString(UTF_8).lines().skip(1).toList()) {
            answers.add(JSON.readTree(line));
        }
        return answers;
    }

    private static String call(int id, String tool) {
        return "{'jsonrpc': '2.0', 'id': " + id + ", 'method': 'tools/call', 'params': {'name': '" + tool + "'}}";
    }

    private static String cancel(int id) {
        return "{'jsonrpc': '2.0', 'method': 'notifications/cancelled', 'params': {'requestId': " + id + "}}";
    }
}

package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.cli.reading.ReadingCommand;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.ReadingGroup;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.text.Durations;
import dev.catbell.mcp.call.GrantedNodes;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import dev.catbell.mcp.tools.ReadingTools;
import dev.catbell.testkit.FakeNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** A reading with nothing but its four methods has a command, JSON, an MCP tool and a file for the report. */
class NewReadingTest {
    private static final Parameter<Duration> SINCE = Parameter.duration("since", "How far to look back.");

    private final Reading<?, ?> reading = new Greetings();
    private FakeNode node;
    private Catbell catbell;

    private static final class Greetings extends Reading<String, Map<String, String>> {
        Greetings() {
            super(Faces.of(Topic.HEALTH, "greeting list", "Lists greetings."), SINCE);
        }

        @Override
        public Observed<String> ask(Node node, Arguments arguments) {
            return new Observed<>(
                    "hello " + arguments.find(SINCE).map(Duration::toMinutes).orElse(0L), List.of("It cannot wave."));
        }

        @Override
        protected Map<String, String> merge(Answers<String> answers) {
            return answers.byNode();
        }

        @Override
        public Stream<JsonObject> rows(Readout<Map<String, String>> readout) {
            return JsonObject.byNode(readout.value(), (json, greeting) -> json.and("greeting", greeting));
        }

        @Override
        public void show(Readout<Map<String, String>> readout, Page page) {
            readout.value().forEach((node, greeting) -> page.say(node + " says " + greeting));
        }
    }

    @BeforeEach
    void startNode(@TempDir Path home) throws Exception {
        node = FakeNode.ready("shop-1");
        Shell shell = new Shell(home);
        shell.ok("env add test " + node.address());
        catbell = shell.catbell();
    }

    @AfterEach
    void stopNode() throws IOException {
        node.close();
    }

    @Test
    void itIsACommand() {
        assertThat(command("--env", "test")).containsExactly("shop-1: It cannot wave.", "shop-1 says hello 0");
        assertThat(command("--env", "test", "--since", "2h", "--json"))
                .contains("  {\"node\": \"shop-1\", \"greeting\": \"hello 120\"}");
    }

    @Test
    void itIsATool() throws InterruptedException {
        try (GrantedNodes granted = new GrantedNodes(catbell, List.of("test"))) {
            McpTool tool = new ReadingTools(granted, List.of(reading)).tools().get(0);

            assertThat(tool.name()).isEqualTo("greeting_list");
            assertThat(tool.schema()).containsEntry("required", List.of());
            assertThat(tool.handler()
                            .handle(new ToolCall(Map.of("since", "1h"), "test", news -> {}))
                            .text()
                            .replace('"', '\''))
                    .isEqualTo(
                            "{'warnings':['shop-1: It cannot wave.'],'rows':[{'node':'shop-1','greeting':'hello 60'}]}");
            assertThat(tool.handler()
                            .handle(new ToolCall(Map.of(), "test", news -> {}))
                            .text())
                    .contains("hello 0");
        }
    }

    @Test
    void itIsAFileOfTheReport() {
        try (Session session = catbell.open(catbell.environments().get("test"), "")) {
            assertThat(reading.faces().report().name()).isEqualTo("greeting-list.txt");
            assertThat(session.fleet().read(Target.ALL, reading::report).values())
                    .containsEntry("shop-1", "shop-1: It cannot wave.\nshop-1 says hello 0");
        }
    }

    private List<String> command(String... arguments) {
        StringWriter output = new StringWriter();
        Terminal terminal =
                new Terminal(InputStream.nullInputStream(), new PrintWriter(output), new PrintWriter(output), null);
        ReadingGroup group = ReadingGroup.of(List.of(reading), Faces::command).get(0);
        int status = new CommandLine(ReadingCommand.spec(new CommandContext(catbell, terminal), group))
                .registerConverter(Duration.class, Durations::parse)
                .execute(arguments);
        assertThat(status).as(output.toString()).isZero();
        return output.toString().lines().toList();
    }
}

package dev.catbell.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.catbell.api.MBeanNames;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.cli.Cli;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.readings.Readings;
import dev.catbell.testkit.FakeNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.StandardMBean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on nodes that are old, hang, or send too much or what would steer a terminal. */
class OddNodesTest {
    private static final String ODD = "crimson\u001B[31m\u009B\u0007\rover";
    private static final String CONTROL_CHARACTER = "[\\p{Cc}&&[^\\t\\n\\r]]|\\r(?!\\n)";

    private static final LoggerLevel LOGGER = new LoggerLevel(ODD, ODD, ODD, null, "INFO");
    private static final ConfigEntry ENTRY = new ConfigEntry("shop.banner", ODD, "", ODD, "");
    private static final NodeInfo INFO = new NodeInfo("0.0.1", ODD, "17", "Tomcat", "", 1, "", List.of(ODD));

    private final CompletableFuture<String> thaw = new CompletableFuture<>();
    private FakeNode node;
    private Shell shell;

    @TempDir
    Path folder;

    /** The methods of a node of the first release. */
    public interface FirstNodeMXBean {
        NodeStatus getStatus();

        NodeInfo getInfo();
    }

    @BeforeEach
    void startAnOldNode() throws Exception {
        shell = new Shell(folder.resolve("home"));
        node = new FakeNode()
                .serving(ChangesMXBean.class, (method, arguments) -> List.of())
                .serving(
                        LoggingMXBean.class,
                        (method, arguments) -> method.equals("getLoggers") ? List.of(LOGGER) : List.of())
                .serving(
                        ConfigMXBean.class,
                        (method, arguments) ->
                                method.equals("getBlindSpots") ? List.of() : List.of(new ConfigDetail(ENTRY, "")));
        FirstNodeMXBean first = new FirstNodeMXBean() {
            @Override
            public NodeStatus getStatus() {
                return FakeNode.status("old");
            }

            @Override
            public NodeInfo getInfo() {
                return INFO;
            }
        };
        node.mbeans()
                .registerMBean(new StandardMBean(first, FirstNodeMXBean.class, true), MBeanNames.of(NodeMXBean.class));
    }

    @AfterEach
    void stop() throws IOException {
        thaw.complete("");
        node.close();
    }

    @Test
    void noReadingLetsAControlCharacterThrough() throws Exception {
        node.serving(ThreadsMXBean.class, (method, arguments) -> ODD);
        StringBuilder all = new StringBuilder();

        for (Reading<?, ?> reading : Readings.all()) {
            for (String line : reading.commandLines()) {
                for (String form : List.of("", " --json", " --verbose")) {
                    Shell.Run run = shell.run(line + form + " --node " + node.address());
                    assertThat(run.status()).as(line + form + "\n" + run.all()).isLessThan(2);
                    all.append(run.all());
                }
            }
        }

        assertThat(all)
                .contains("crimson\\u001B[31m")
                .doesNotContainPattern(CONTROL_CHARACTER)
                .doesNotContain("Unexpected error");
        assertThat(shell.ok("threads --json --node " + node.address()).column("dump"))
                .containsExactly(ODD);
        assertThat(report("").values())
                .anyMatch(text -> text.contains("crimson"))
                .allSatisfy(text -> assertThat(text).doesNotContainPattern(CONTROL_CHARACTER));
    }

    @Test
    void theReportDoesNotSayNoneOfWhatAnOldNodeCannotTell() throws Exception {
        Map<String, String> files = report("");

        assertThat(files.get("old/warnings.txt"))
                .contains("need a newer listener", "Cannot tell.")
                .doesNotContain("None");
        assertThat(files.get("old/node.txt")).contains("need a newer listener").endsWith("Failures\nCannot tell.\n");
        assertThat(files.get("contents.txt")).containsPattern("exceptions.txt +MISSING: .*newer listener");
    }

    @Test
    @Tag("end-to-end")
    void aPartOfTheReportThatHangsCostsNoOther() throws Exception {
        node.serving(ThreadsMXBean.class, (method, arguments) -> method.equals("getDump") ? thaw.get() : null);

        Map<String, String> files = report(" --timeout 8s");

        assertThat(files.get("contents.txt")).containsPattern("thread-dump.txt +MISSING: No answer");
        assertThat(files.get("old/config.txt")).contains("crimson");
    }

    @Test
    @Tag("end-to-end")
    void aReplyOverJmxHasALimit_forEachReplyAnew() throws Exception {
        AtomicInteger megabytes = new AtomicInteger(40);
        node.serving(ThreadsMXBean.class, (method, arguments) -> "x".repeat(megabytes.get() << 20));
        String line = "threads --timeout 2m --node " + node.address();

        assertThat(List.of(shell.run(line).status(), shell.run(line).status())).containsOnly(0);
        megabytes.set(65);
        Shell.Run tooLarge = shell.run(line);

        assertThat(tooLarge.status()).isOne();
        assertThat(tooLarge.err()).contains("old: ", "larger than the limit of 64 MB");
    }

    @ParameterizedTest
    @Tag("end-to-end")
    @CsvSource({
        "200, 1000, larger than the limit of 64 MB",
        "502, 1000, larger than the limit of 64 MB",
        "200, 20, million parts"
    })
    void aReplyOverHttpHasALimit(int status, int megabytes, String reason) throws Exception {
        AtomicInteger sent = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            byte[] megabyte = "123,".repeat(1 << 18).getBytes(UTF_8);
            try (exchange) {
                exchange.sendResponseHeaders(status, 0);
                exchange.getResponseBody().write('[');
                while (sent.incrementAndGet() < megabytes) {
                    exchange.getResponseBody().write(megabyte);
                }
            }
        });
        server.start();
        try {
            Shell.Run run = shell.with("CATBELL_PASSWORD", "token")
                    .run("health --timeout 2m --node http://127.0.0.1:"
                            + server.getAddress().getPort() + "/");

            assertThat(run.status()).isOne();
            assertThat(run.err()).contains(reason);
            assertThat(sent).hasValueLessThan(200);
        } finally {
            server.stop(0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nodes", "log list --json", "config get shop.banner", "nodes --help"})
    void aResultThatCannotBeWrittenIsAFailure(String line) throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        String whole = line + " --node " + node.address();
        shell.ok(whole);

        int status = new Cli(
                        shell.catbell(),
                        new Terminal(
                                InputStream.nullInputStream(), new PrintWriter(closed), new PrintWriter(err), null))
                .run(whole.split(" ", -1));

        assertThat(status).isOne();
        assertThat(err.toString()).contains("Standard output cannot be written");
    }

    private Map<String, String> report(String options) throws IOException {
        Path zip = folder.resolve("report.zip");
        shell.run("report --node " + node.address() + options + " -o", zip);
        return Zips.texts(zip);
    }
}

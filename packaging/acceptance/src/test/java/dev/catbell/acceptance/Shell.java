package dev.catbell.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.cli.Cli;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.Catbell;
import dev.catbell.client.env.Keychain;
import dev.catbell.client.install.Distribution;
import dev.catbell.common.threads.DaemonThreads;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** A user at a command line, with a home of their own. Commands run in this JVM, unless a process is asked for. */
public final class Shell {
    public static final Duration PATIENCE = Duration.ofMinutes(2);
    public static final Path APP = Path.of(System.getProperty("catbell.app"));

    private final Map<String, String> variables = new HashMap<>();
    private final Map<String, String> keychain = new ConcurrentHashMap<>();

    public record Run(int status, String out, String err) {
        public String all() {
            return out + err;
        }

        public JsonNode tree() {
            try {
                return new ObjectMapper().readTree(out);
            } catch (JsonProcessingException e) {
                throw new AssertionError(all(), e);
            }
        }

        public List<JsonNode> json() {
            JsonNode array = tree();
            assertThat(array.isArray()).as(all()).isTrue();
            return array.valueStream().toList();
        }

        /** One field of each item of a listing. */
        public List<String> column(String field) {
            return json().stream().map(item -> item.path(field).asText()).toList();
        }
    }

    public Shell(Path home) {
        variables.put("CATBELL_HOME", home.toString());
        variables.put("PATH", System.getenv("PATH"));
        // This machine's own engines and clusters are none of a test's business.
        variables.put("DOCKER_HOST", "unix://" + home.resolve("no-engine"));
        variables.put("CONTAINER_HOST", "unix://" + home.resolve("no-engine"));
        variables.put("HOME", home.toString());
    }

    public Shell with(String variable, String value) {
        variables.put(variable, value);
        return this;
    }

    public Shell without(String variable) {
        variables.remove(variable);
        return this;
    }

    public Path home() {
        return Path.of(variables.get("CATBELL_HOME"));
    }

    public Catbell catbell() {
        Keychain inMemory = new Keychain() {
            @Override
            public Optional<String> find(String account) {
                return Optional.ofNullable(keychain.get(account));
            }

            @Override
            public boolean store(String account, String secret) {
                keychain.put(account, secret);
                return true;
            }

            @Override
            public void forget(String account) {
                keychain.remove(account);
            }
        };
        return new Catbell(variables, inMemory, new Distribution(APP.resolve("lib/share")));
    }

    /** Runs a line that is split at its spaces, followed by arguments that are not. */
    public Run run(String line, Object... more) {
        return feed("", line, more);
    }

    /** Like {@link #run}, for a command that must succeed. */
    public Run ok(String line, Object... more) {
        Run run = run(line, more);
        assertThat(run.status()).as("catbell %s%n%s", line, run.all()).isZero();
        return run;
    }

    public Run feed(String input, String line, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        return new Run(execute(input, out, err, arguments(line, more)), out.toString(), err.toString());
    }

    /** Runs a command in the background, with both its outputs in one writer. */
    public FutureTask<Integer> start(StringWriter output, String line, Object... more) {
        FutureTask<Integer> task = new FutureTask<>(() -> execute("", output, output, arguments(line, more)));
        DaemonThreads.start("shell", task);
        return task;
    }

    /** The built application as a process without a display, with both its outputs in a file. */
    public Process launch(Path output, String line, Object... more) throws IOException {
        ProcessBuilder process = new ProcessBuilder(
                Stream.concat(Stream.of(APP.resolve("catbell").toString()), Arrays.stream(arguments(line, more)))
                        .toList());
        process.environment().remove("DISPLAY");
        process.environment().putAll(variables);
        process.environment().put("CATBELL_NOTIFIER", "log");
        return process.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    }

    private int execute(String input, StringWriter out, StringWriter err, String[] arguments) {
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(input.getBytes(UTF_8)), new PrintWriter(out), new PrintWriter(err), null);
        return new Cli(catbell(), terminal).run(arguments);
    }

    private static String[] arguments(String line, Object... more) {
        return Stream.concat(
                        Arrays.stream(line.split(" ", -1)), Arrays.stream(more).map(Object::toString))
                .toArray(String[]::new);
    }
}

package dev.catbell.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.changes.Preset;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code catbell completion}: the script, and the names that the script asks for while the user types. */
@Command(description = "Print the completion script for bash and zsh.")
final class CompletionCommand implements Runnable {
    /** Somebody is waiting with a finger on the Tab key. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final CommandContext context;

    @Spec
    @Nullable
    CommandSpec self;

    @Option(names = "--names", hidden = true)
    @Nullable
    Names names;

    @Option(names = "--env", hidden = true)
    String environment = Environment.LOCAL.name();

    enum Names {
        NODES,
        GROUPS,
        ENVIRONMENTS,
        PRESETS
    }

    CompletionCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public void run() {
        if (names != null) {
            find(names).distinct().forEach(context.terminal()::say);
            return;
        }
        CommandLine root = requireNonNull(self).root().commandLine();
        root.getOut().print(AutoComplete.bash("catbell", root));
        root.getOut().print(namesScript());
    }

    private Stream<String> find(Names wanted) {
        Catbell catbell = context.catbell();
        return switch (wanted) {
            case NODES -> nodes().stream().map(NodeView::name);
            case GROUPS ->
                nodes().stream().flatMap(node -> node.groups().stream()).sorted();
            case ENVIRONMENTS -> catbell.environments().all().stream().map(Environment::name);
            case PRESETS -> catbell.presets().all().stream().map(Preset::name);
        };
    }

    /** It never asks for a password. */
    private List<NodeView> nodes() {
        Environment chosen = context.catbell().environments().get(environment);
        Optional<String> secret =
                chosen.needsSecret() ? context.catbell().passwords().find(chosen) : Optional.of("");
        if (secret.isEmpty()) {
            return List.of();
        }
        try (Session session = context.catbell().open(chosen, secret.get())) {
            session.fleet().read(Target.ALL.within(PATIENCE), Node::name);
            return session.fleet().lastSeen();
        }
    }

    private static String namesScript() {
        try (InputStream script = requireNonNull(CompletionCommand.class.getResourceAsStream("complete-names.bash"))) {
            return new String(script.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

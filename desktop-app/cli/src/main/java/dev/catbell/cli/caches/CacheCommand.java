package dev.catbell.cli.caches;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.WriteOptions;
import dev.catbell.client.actions.Actions;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell cache}. */
@Command(description = "List and clear caches, and get advice on them.")
public final class CacheCommand {
    private final CommandContext context;

    static final class ClearOptions extends WriteOptions {
        @Parameters(arity = "0..1", paramLabel = "REGION", description = "A cache's name. The default is all.")
        String name = "";

        @Option(names = "--webapp", paramLabel = "PATH", description = "Only this webapp's.")
        String scope = "";

        @Option(names = "--one-by-one", description = "One node at a time, to spare the database.")
        boolean inTurn;

        @Option(
                names = "--pause",
                paramLabel = "DURATION",
                description = "Between two nodes; 10s unless given. It implies --one-by-one.")
        @Nullable
        Duration pause;
    }

    public CacheCommand(CommandContext context) {
        this.context = context;
    }

    @Command(description = "Empty one cache, or all.")
    int clear(@Mixin ClearOptions options, @Mixin NodeOptions where) throws InterruptedException {
        boolean inTurn = options.inTurn || options.pause != null;
        try (SelectedNodes nodes = where.open(context, inTurn ? Actions.DEFAULT_TIMEOUT : Target.DEFAULT_TIMEOUT)) {
            String verb = options.dryRun() ? "would clear " : "cleared ";
            return nodes.report(
                    cleared(nodes, options),
                    caches -> verb
                            + (caches.isEmpty()
                                    ? "nothing"
                                    : caches.stream()
                                            .map(CacheInfo::name)
                                            .distinct()
                                            .collect(Collectors.joining(", "))),
                    (json, caches) -> json.and(
                            "caches",
                            caches.stream()
                                    .map(cache ->
                                            JsonObject.of("name", cache.name()).and("scope", cache.scope()))
                                    .toList()));
        }
    }

    private Results<List<CacheInfo>> cleared(SelectedNodes nodes, ClearOptions options) throws InterruptedException {
        if (options.dryRun()) {
            return nodes.session()
                    .fleet()
                    .read(nodes.target(), node -> Caches.matching(node, options.name, options.scope));
        }
        nodes.confirm(
                options,
                "Clear " + (options.name.isEmpty() ? "every cache" : options.name) + " on "
                        + nodes.target().describe());
        Caches caches = nodes.session().caches();
        if (!options.inTurn && options.pause == null) {
            return nodes.last(() -> caches.clear(nodes.target(), options.name, options.scope));
        }
        return caches.clearInTurn(
                nodes.target(),
                options.name,
                options.scope,
                requireNonNullElse(options.pause, Duration.ofSeconds(10)),
                result -> context.terminal().warn("Finished with " + result.node() + "."));
    }
}

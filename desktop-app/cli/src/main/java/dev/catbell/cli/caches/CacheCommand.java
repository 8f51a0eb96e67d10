package dev.catbell.cli.caches;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.FilterWords;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.cli.shell.WriteOptions;
import dev.catbell.client.caches.CacheAdvice;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.caches.Finding;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.table.NodeTable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell cache}. */
@Command(addMethodSubcommands = false, description = "List and clear caches, and get advice on them.")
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

    @Command(description = "List every cache, with its size, limit, hit rate and evictions.")
    int list(
            @Mixin FilterWords filter,
            @Option(names = "--by-node", description = "A line for each node, in place of the totals.") boolean byNode,
            @Mixin NodeOptions where) {
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, List<CacheInfo>> answers = nodes.withWarnings(nodes.read(Caches::observe));
            NodeTable<CacheInfo> table = filter.apply(Caches.table(answers));
            return nodes.list(
                    answers,
                    () -> JsonObject.cells(table, CacheCommand::asJson),
                    () -> byNode ? CacheListing.byNode(table) : CacheListing.totals(table),
                    filter.nothing("cache"));
        }
    }

    @Command(description = "Empty one cache, or all.")
    int clear(@Mixin ClearOptions options, @Mixin NodeOptions where) throws InterruptedException {
        try (SelectedNodes nodes = where.open(context)) {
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

    @Command(description = "Find caches and caching headers that waste work or leak data.")
    int advise(@Mixin NodeOptions where) {
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, CacheAdvice.Evidence> answers = nodes.read(CacheAdvice::fetch);
            List<Finding> findings = CacheAdvice.of(answers);
            Terminal terminal = context.terminal();
            if (where.json()) {
                JsonObject.print(
                        terminal,
                        findings.stream()
                                .map(finding -> JsonObject.of("rule", finding.rule())
                                        .and("title", finding.rule().title())
                                        .and("subject", finding.subject())
                                        .and("nodes", finding.nodes())
                                        .and("evidence", finding.evidence())
                                        .and("fix", finding.fix())));
            } else if (!answers.isEmpty()) {
                findings.forEach(finding -> terminal.say(finding.rule().title() + ": " + finding.subject()
                        + "\n  On:   " + String.join(", ", finding.nodes()) + "\n  Seen: " + finding.evidence()
                        + "\n  Fix:  " + finding.fix() + "\n"));
                terminal.say(ChangeText.count(findings.size(), "finding") + ", from the traffic so far.");
            }
            return nodes.status();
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
            return caches.clear(nodes.target(), options.name, options.scope);
        }
        return caches.clearInTurn(
                nodes.target(),
                options.name,
                options.scope,
                requireNonNullElse(options.pause, Duration.ofSeconds(10)),
                result -> context.terminal().warn("Finished with " + result.node() + "."));
    }

    private static JsonObject asJson(JsonObject json, CacheInfo cache) {
        return json.and("name", cache.name())
                .and("scope", cache.scope())
                .and("provider", cache.provider())
                .and("unit", cache.unit())
                .and("size", known(cache.size()))
                .and("limit", known(cache.limit()))
                .and("unbounded", cache.limit() == CacheInfo.UNBOUNDED)
                .and("hits", known(cache.hits()))
                .and("misses", known(cache.misses()))
                .and("evictions", known(cache.evictions()))
                .and(
                        "hitRate",
                        Caches.hitRate(cache).stream().boxed().findFirst().orElse(null));
    }

    private static @Nullable Long known(long value) {
        return value < 0 ? null : value;
    }
}

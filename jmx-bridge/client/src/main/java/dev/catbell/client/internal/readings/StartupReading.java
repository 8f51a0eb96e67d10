package dev.catbell.client.internal.readings;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.WebappFailure;
import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.client.Session;
import dev.catbell.client.internal.absence.FailedStart;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.startup.ProfilePage;
import dev.catbell.client.startup.StartFailures;
import dev.catbell.client.startup.StartupReport;
import dev.catbell.common.CatbellException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the time of a start went, and why webapps failed in it. */
public final class StartupReading extends Reading<StartupReading.Start, Map<String, StartupReading.Start>> {
    private static final String TOO_OLD = NewerFeatures.needed("Start-up profiles");
    private static final Parameter<Path> HTML = Parameter.file(
            "html", "Also write one node's profile, with a flame graph, as a page that needs no network.");
    private static final Parameter<Long> ID = Parameter.number(
                    "id",
                    "An earlier start or redeploy, by its number. The default is the newest.",
                    Long.MIN_VALUE,
                    Long.MAX_VALUE)
            .commandOnly();

    /**
     * One node's start.
     *
     * @param report null if the listener is too old to have one, which a caveat then says
     * @param chosen the profile that the arguments mean, if the node has it
     * @param flames that profile's flame graph, if a page is to be written
     * @param ended the failure, if it has ended the server; there is then no report
     *
     */
    public record Start(
            List<String> problems,
            List<WebappFailure> failures,
            @Nullable StartupReport report,
            @Nullable StartProfile chosen,
            List<FlameFrame> flames,
            @Nullable FailedStart ended) {}

    public StartupReading() {
        super(
                Faces.commandOnly(
                                Topic.OVERVIEW,
                                "startup",
                                "Show why the last start failed or where its time went, and how to shorten it.")
                        .asTool(
                                "startup",
                                "Explains each node's last start or redeploy: why webapps failed, with root cause and stack trace;"
                                        + " where the time went; and advice on shortening it. While a node is starting, it tells what that is doing."),
                HTML,
                ID);
    }

    @Override
    public Observed<StartupReading.Start> ask(Node node, Arguments arguments) {
        List<String> problems = node.status().state() == NodeState.STOPPING
                ? List.of()
                : node.status().problems();
        List<WebappFailure> failures = StartFailures.fetch(node);
        Optional<StartupReport> report = StartupReport.fetchIfSupported(node);
        StartProfile chosen = report.stream()
                .flatMap(found -> found.profiles().stream())
                .filter(profile ->
                        arguments.find(ID).map(id -> id == profile.id()).orElse(true))
                .findFirst()
                .orElse(null);
        List<FlameFrame> flames = chosen != null && arguments.find(HTML).isPresent()
                ? StartupReport.flameGraph(node, chosen.id())
                : List.of();
        return new Observed<>(
                new Start(problems, failures, report.orElse(null), chosen, flames, null),
                report.isPresent() ? List.of() : List.of(TOO_OLD));
    }

    @Override
    protected Map<String, StartupReading.Start> merge(Answers<StartupReading.Start> answers) {
        if (answers.arguments().find(HTML).isPresent() && answers.byNode().size() > 1) {
            throw new UsageException("A page shows one node. Choose it with --node: "
                    + String.join(", ", answers.byNode().keySet()) + ".");
        }
        return answers.byNode();
    }

    @Override
    protected Map<String, StartupReading.Start> mergeIn(
            Session session, Target target, Answers<StartupReading.Start> answers) {
        Map<String, Start> starts = new LinkedHashMap<>(merge(answers));
        for (FailedStart failed :
                FailedStart.of(session.fleet(), target, answers.results().matched())) {
            // An earlier instance may still run, and hold the port.
            starts.put(
                    failed.name() + (starts.containsKey(failed.name()) ? " (process " + failed.pid() + ")" : ""),
                    new Start(List.of(failed.cause()), failed.failures(), null, null, List.of(), failed));
        }
        return starts;
    }

    @Override
    public boolean answersWithoutNodes(Readout<Map<String, StartupReading.Start>> readout) {
        return !readout.answers().results().matched() && hasText(readout);
    }

    @Override
    public boolean hasText(Readout<Map<String, StartupReading.Start>> readout) {
        return !readout.value().isEmpty();
    }

    @Override
    public Stream<JsonObject> rows(Readout<Map<String, StartupReading.Start>> readout) {
        return readout.value().entrySet().stream().flatMap(node -> row(node.getKey(), node.getValue()).stream());
    }

    @Override
    public void show(Readout<Map<String, StartupReading.Start>> readout, Page page) {
        readout.value().forEach((node, start) -> {
            if (start.ended() != null) {
                new StartupOutput(page).print(start.ended());
            } else {
                start.problems().forEach(problem -> page.say(node + ": " + problem + "\n"));
            }
            if (start.chosen() != null) {
                new StartupOutput(page)
                        .print(
                                node,
                                start.chosen(),
                                requireNonNull(start.report()).profiles());
            }
        });
    }

    @Override
    public boolean finish(Readout<Map<String, StartupReading.Start>> readout, Page page) {
        readout.value().forEach((node, start) -> {
            StartupReport report = start.report();
            StartProfile chosen = start.chosen();
            if (report != null && isUnfinished(report)) {
                page.warn(node + ": " + report.whyEmpty());
            } else if (report != null && chosen == null) {
                page.warn(node + " has no profile " + readout.arguments().get(ID) + ". It has "
                        + report.profiles().stream()
                                .map(profile -> Long.toString(profile.id()))
                                .collect(Collectors.joining(", "))
                        + ".");
            }
            if (chosen != null) {
                readout.arguments()
                        .find(HTML)
                        .ifPresent(file -> page.save(file, ProfilePage.html(node, chosen, start.flames())));
            }
        });
        return readout.value().values().stream().allMatch(start -> start.chosen() != null || start.ended() != null);
    }

    @Override
    public void reply(Readout<Map<String, StartupReading.Start>> readout, ToolReply reply) {
        Map<String, List<WebappFailure>> failures = new LinkedHashMap<>();
        readout.value().forEach((node, start) -> failures.put(node, start.failures()));
        reply.list("failures", failuresForAssistant(failures))
                .list(
                        "starts",
                        JsonObject.byNode(readout.value(), StartupReading::forAssistant)
                                .toList());
    }

    /**
     * The reports of the nodes that have one.
     *
     * @throws CatbellException if none has
     */
    public static Map<String, StartupReport> reports(Map<String, Start> starts) {
        Map<String, StartupReport> reports = new LinkedHashMap<>();
        starts.forEach(
                (node, start) -> Optional.ofNullable(start.report()).ifPresent(report -> reports.put(node, report)));
        if (reports.isEmpty()) {
            throw new CatbellException(String.join(", ", starts.keySet()) + ": " + TOO_OLD);
        }
        return reports;
    }

    /** The failed webapps of some nodes, as a tool gives them. */
    public static List<JsonObject> failuresForAssistant(Map<String, List<WebappFailure>> byNode) {
        return byNode.entrySet().stream()
                .flatMap(node -> node.getValue().stream()
                        .map(failure -> JsonObject.of("node", node.getKey())
                                .and("webapp", failure.webapp())
                                .and("rootCause", failure.rootCause())
                                .and("trace", failure.trace())))
                .toList();
    }

    /** A start that has ended its server has the keys of a profile, with nothing in its lists. */
    private static Optional<JsonObject> row(String node, Start start) {
        FailedStart ended = start.ended();
        StartProfile profile = ended == null
                ? start.chosen()
                : new StartProfile(
                        0,
                        ended.time().toEpochMilli(),
                        List.of(),
                        0,
                        true,
                        0,
                        "",
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of());
        return Optional.ofNullable(profile)
                .map(found -> StartupOutput.asJson(node, found)
                        .and("problems", start.problems())
                        .andUnlessEmpty("trace", ended == null ? "" : ended.trace()));
    }

    private static JsonObject forAssistant(JsonObject json, Start start) {
        StartupReport report = start.report();
        json.and("problems", start.problems());
        if (start.ended() != null) {
            return json.andTime("ended", start.ended().time().toEpochMilli())
                    .and("noProfile", "The start has failed, and the server does not run.");
        }
        if (report == null || isUnfinished(report)) {
            return json.and("noProfile", report == null ? TOO_OLD : report.whyEmpty());
        }
        return StartupOutput.forAssistant(json, report.profiles().get(0));
    }

    private static boolean isUnfinished(StartupReport report) {
        return report.profiles().isEmpty() || !report.activities().isEmpty();
    }
}

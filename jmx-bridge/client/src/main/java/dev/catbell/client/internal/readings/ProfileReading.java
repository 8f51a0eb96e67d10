package dev.catbell.client.internal.readings;

import dev.catbell.api.health.SampledStacks;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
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
import dev.catbell.client.profile.Profiles;
import dev.catbell.common.requests.RouteChoice;
import dev.catbell.common.text.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the time of the working threads goes. */
public final class ProfileReading extends Reading<SampledStacks, Map<String, SampledStacks>> {
    /** For how long the nodes are sampled. */
    public static final Parameter<Duration> DURATION = Parameter.duration(
                    "duration", "For how long, up to 5m. The default is 10s.")
            .or(Profiles.USUAL);

    /** The route whose requests alone are sampled. */
    public static final Parameter<String> ROUTE = Parameter.text(
            "route", "ROUTE", "Only the requests of this route or path, such as \"GET /shop/products/{code}\".");

    private static final Parameter<Path> HTML =
            Parameter.file("html", "Also write a flame graph of all chosen nodes, as a page that needs no network.");

    public ProfileReading() {
        super(
                Faces.commandOnly(
                        Topic.HEALTH,
                        "profile",
                        "Sample the working threads for some seconds, and show where their time goes."),
                DURATION,
                ROUTE,
                HTML);
    }

    @Override
    public Duration timeout(Arguments arguments) {
        return arguments.get(DURATION).plus(Target.DEFAULT_TIMEOUT);
    }

    @Override
    public boolean begin(Arguments arguments, Duration timeout, boolean json, Page page) {
        Duration duration = arguments.get(DURATION);
        if (duration.compareTo(Profiles.LONGEST) > 0) {
            throw new UsageException("A profile takes at most 5 minutes. Give a shorter --duration.");
        }
        if (timeout.compareTo(duration) <= 0) {
            throw new UsageException("The --timeout must be longer than the --duration. Raise it, or leave it out.");
        }
        Optional<RouteChoice> route =
                UsageException.checking(() -> arguments.find(ROUTE).map(RouteChoice::parse));
        page.warn(
                "Sampling " + route.map(chosen -> chosen + " ").orElse("") + "for " + Durations.format(duration) + "…");
        return true;
    }

    @Override
    public Observed<SampledStacks> ask(Node node, Arguments arguments) {
        Duration duration = arguments.get(DURATION);
        return arguments
                .find(ROUTE)
                .map(route -> Profiles.sample(node, duration, route))
                .orElseGet(() -> Profiles.sample(node, duration));
    }

    @Override
    protected Map<String, SampledStacks> merge(Answers<SampledStacks> answers) {
        return answers.byNode();
    }

    @Override
    public Stream<JsonObject> rows(Readout<Map<String, SampledStacks>> readout) {
        return JsonObject.byNode(
                readout.value(),
                (json, stacks) -> json.and("millis", stacks.millis())
                        .and("samples", stacks.samples())
                        .andEach(
                                "methods",
                                Profiles.hotMethods(stacks.frames()),
                                method -> JsonObject.of("method", method.method())
                                        .and("computingMillis", method.computingMillis())
                                        .and("waitingMillis", method.waitingMillis())));
    }

    @Override
    public void show(Readout<Map<String, SampledStacks>> readout, Page page) {
        Collection<SampledStacks> samples = readout.value().values();
        page.say(Profiles.summary(samples) + "\n");
        TextTable table = new TextTable("COMPUTED", "WAITED", "THE APPLICATION'S METHOD, OR THE WORK");
        Profiles.hotMethods(Profiles.merge(samples))
                .forEach(method ->
                        table.add(time(method.computingMillis()), time(method.waitingMillis()), method.method()));
        table.print(page, nothingSeen(readout.arguments()));
    }

    /** The sentence for a profile without a sample. */
    public static String nothingSeen(Arguments arguments) {
        return arguments
                .find(ROUTE)
                .map(route -> "No request of " + route
                        + " was seen. Sample while it is being called, and write the route as Catbell lists it.")
                .orElse("No thread was working. Sample while it is under load.");
    }

    @Override
    public boolean finish(Readout<Map<String, SampledStacks>> readout, Page page) {
        if (hasText(readout)) {
            readout.arguments().find(HTML).ifPresent(file -> page.save(file, Profiles.page(readout.value())));
        }
        return true;
    }

    @Override
    protected List<String> sampleArguments() {
        return List.of("--duration 1s", "--duration 1s --route /shop/cart");
    }

    private static String time(long millis) {
        return millis == 0 ? "-" : Durations.formatMillis(millis);
    }
}

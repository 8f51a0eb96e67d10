package dev.catbell.client.internal.readings;

import dev.catbell.api.logging.LogLine;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.logging.RecentLines;
import dev.catbell.client.logging.TailLine;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The warnings and errors that nodes recorded while nobody watched, in order of time. */
public final class WarningsReading extends Reading<List<LogLine>, List<TailLine>> {
    /** How far it looks back. Without it, that is to the node's start. */
    public static final Parameter<Duration> SINCE =
            Parameter.duration("since", "").inCodeOnly();

    public WarningsReading() {
        super(Faces.reportOnly("warnings.txt", "The recent warnings and errors"), SINCE);
    }

    @Override
    public Observed<List<LogLine>> ask(Node node, Arguments arguments) {
        return RecentLines.fetch(
                node,
                arguments.find(SINCE).orElse(Duration.ofMillis(node.status().uptimeMillis())));
    }

    @Override
    protected List<TailLine> merge(Answers<List<LogLine>> answers) {
        return RecentLines.merge(answers.byNode());
    }

    @Override
    public Stream<JsonObject> rows(Readout<List<TailLine>> readout) {
        return readout.value().stream().map(WarningsReading::asJson);
    }

    @Override
    public void show(Readout<List<TailLine>> readout, Page page) {
        page.say(ReportText.lines(readout.certain(), readout.value(), tailLine -> {
            LogLine line = tailLine.line();
            return ReportText.time(line.time()) + " " + line.level() + " " + line.logger() + ": " + line.message();
        }));
    }

    /** A recorded or a live line. */
    public static JsonObject asJson(TailLine tailLine) {
        LogLine line = tailLine.line();
        return JsonObject.of("node", tailLine.node())
                .andTime("time", line.time())
                .and("level", line.level())
                .and("logger", line.logger())
                .and("thread", line.thread())
                .and("message", line.message())
                .and("trace", line.trace());
    }
}

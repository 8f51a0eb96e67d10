package dev.catbell.cli.logging;

import dev.catbell.api.logging.KeptLinesMXBean;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.internal.matched.ChangeTail;
import dev.catbell.client.internal.matched.MatchedChange;
import dev.catbell.client.internal.matched.RequestLines;
import dev.catbell.client.logging.TailFilter;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.internal.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code catbell log tail --change}: prints the requests of one change as they end. */
final class ChangeTailPrinter {
    private final Terminal terminal;
    private final Optional<TailFilter> filter;
    private final boolean traces;
    private final boolean json;
    private List<String> remarks = List.of();

    /** With a filter, a request that has no such line is left out. */
    ChangeTailPrinter(Terminal terminal, Optional<TailFilter> filter, boolean traces, boolean json) {
        this.terminal = terminal;
        this.filter = filter;
        this.traces = traces;
        this.json = json;
    }

    /** Gives the exit status. */
    int follow(SelectedNodes nodes, String change, @Nullable Duration duration) throws InterruptedException {
        Fleet fleet = nodes.session().fleet();
        ChangeTail tail = new ChangeTail(fleet, nodes.target(), change);
        nodes.catchUp();
        ChangeTail.Batch batch = show(tail.poll());
        if (!batch.nodes().matched()) {
            terminal.warn(fleet.explainNoMatch(nodes.target()));
        }
        if (batch.matches().isEmpty()) {
            if (!batch.nodes().values().isEmpty()) {
                terminal.warn("No node that answered keeps lines of a change " + change + ". They are kept for a change"
                        + " made with --only, until " + KeptLinesMXBean.KEPT_MINUTES
                        + " min after its end or a restart."
                        + " 'catbell changes --history' lists the ids.");
            }
            return ExitStatus.FAILED;
        }
        MatchedChange matches = batch.matches().get();
        terminal.warn(matches.title() + ". " + matches.describe() + (batch.finished() ? "" : " Following."));
        // From here on, each poll has the timeout to itself.
        fleet.dropDeadline();
        Deadline end = duration == null ? null : new Deadline(duration);
        while (!batch.finished()
                && !terminal.out().checkError()
                && (end == null || !end.left().isZero())) {
            Thread.sleep(LogTailCommand.BETWEEN_POLLS.toMillis());
            batch = show(tail.poll());
            MatchedChange now = batch.matches().orElse(matches);
            if (batch.finished() || (now.dropped() > 0 && matches.dropped() == 0)) {
                terminal.warn(now.describe());
            }
            matches = now;
        }
        return ExitStatus.of(batch.nodes().troubles().isEmpty());
    }

    private ChangeTail.Batch show(ChangeTail.Batch batch) {
        for (RequestLines request : batch.news()) {
            RequestLines shown = filter.map(request::keeping).orElse(request);
            if (!shown.lines().isEmpty() || filter.isEmpty()) {
                terminal.say(json ? shown.asJson().toString() : shown.text(traces));
            }
        }
        List<String> now = Stream.concat(
                        batch.nodes().troubles().stream().map(result -> result.node() + ": " + result.problem()),
                        Observed.warnings(batch.nodes().values()).stream())
                .toList();
        now.stream().filter(remark -> !remarks.contains(remark)).forEach(terminal::warn);
        remarks = now;
        return batch;
    }
}

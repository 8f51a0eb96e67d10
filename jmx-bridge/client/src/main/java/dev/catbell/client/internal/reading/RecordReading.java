package dev.catbell.client.internal.reading;

import dev.catbell.client.internal.record.NodeRecord;
import dev.catbell.client.internal.record.StoppedRecords;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A reading that can also be taken from the record of a node of this machine that is not running.
 *
 * @param <T> one node's answer
 * @param <V> all answers together
 */
public abstract class RecordReading<T, V> extends Reading<T, V> {
    protected RecordReading(Faces faces, Parameter<?>... parameters) {
        super(faces, parameters);
    }

    /** Its file in a report that looks back. */
    public Faces.Offer fileOfThePast() {
        return faces().report();
    }

    /** How far the arguments look back; empty if they are about the present. */
    protected abstract Optional<Duration> span(Arguments arguments);

    /** The arguments for a report that looks back. */
    protected abstract Arguments lookingBack(Duration span);

    /** The answer of a node that is not running. */
    protected abstract Observed<T> askRecord(NodeRecord record, Arguments arguments);

    /** A stopped node is meant by a look back, and by its name. */
    @Override
    public Results<Observed<T>> withSilentNodes(
            Fleet fleet, Target target, Arguments arguments, Results<Observed<T>> results) {
        Optional<Duration> span = span(arguments);
        if (span.isEmpty() && (target.names().isEmpty() || results.complete())) {
            return results;
        }
        return StoppedRecords.addTo(
                results,
                StoppedRecords.beside(results, fleet, target, span.orElse(NodeRecord.WEEK)),
                found -> answer(found, arguments));
    }

    /** A running node's file in a report that looks back. */
    public final String report(Node node, Duration span) {
        return text(node.name(), ask(node, lookingBack(span)), lookingBack(span));
    }

    /** The same for a node that is not running. */
    public final String report(StoppedRecords.Found found, Duration span) {
        return text(found.name(), answer(found, lookingBack(span)), lookingBack(span));
    }

    private Observed<T> answer(StoppedRecords.Found found, Arguments arguments) {
        Observed<T> answer = askRecord(found.record(), arguments);
        return new Observed<>(
                answer.value(),
                Stream.concat(Stream.of(found.remark()), answer.caveats().stream())
                        .toList());
    }
}

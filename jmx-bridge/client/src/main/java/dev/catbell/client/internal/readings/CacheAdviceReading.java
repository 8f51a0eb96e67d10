package dev.catbell.client.internal.readings;

import dev.catbell.client.caches.CacheAdvice;
import dev.catbell.client.caches.Finding;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.util.List;
import java.util.stream.Stream;

/** Findings about caches and caching headers. */
public final class CacheAdviceReading extends Reading<CacheAdvice.Evidence, List<Finding>> {
    public CacheAdviceReading() {
        super(Faces.commandOnly(
                        Topic.CACHES, "cache advise", "Find caches and caching headers that waste work or leak data.")
                .afterCatchUp());
    }

    @Override
    public Observed<CacheAdvice.Evidence> ask(Node node, Arguments arguments) {
        return new Observed<>(CacheAdvice.fetch(node), List.of());
    }

    @Override
    protected List<Finding> merge(Answers<CacheAdvice.Evidence> answers) {
        return CacheAdvice.of(answers.byNode());
    }

    @Override
    public Stream<JsonObject> rows(Readout<List<Finding>> readout) {
        return readout.value().stream()
                .map(finding -> JsonObject.of("rule", finding.rule())
                        .and("title", finding.rule().title())
                        .and("subject", finding.subject())
                        .and("nodes", finding.nodes())
                        .and("evidence", finding.evidence())
                        .and("fix", finding.fix()));
    }

    @Override
    public void show(Readout<List<Finding>> readout, Page page) {
        readout.value()
                .forEach(finding -> page.say(finding.rule().title() + ": " + finding.subject() + "\n  On:   "
                        + String.join(", ", finding.nodes()) + "\n  Seen: " + finding.evidence() + "\n  Fix:  "
                        + finding.fix() + "\n"));
        page.say(ChangeText.count(readout.value().size(), "finding") + ", from the traffic so far.");
    }
}

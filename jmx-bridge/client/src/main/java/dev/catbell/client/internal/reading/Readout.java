package dev.catbell.client.internal.reading;

import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.internal.listing.NodeSetNames;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
import java.util.List;

/**
 * A reading that has been taken: the merged value, with the answers that it was made of.
 *
 * @param <V> the merged value
 */
public record Readout<V>(V value, Answers<?> answers) {
    public Arguments arguments() {
        return answers.arguments();
    }

    /** The nodes that answered. */
    public List<String> nodes() {
        return List.copyOf(answers.byNode().keySet());
    }

    /** A sentence for each reason why nodes gave no answer, with those nodes. */
    public List<String> troubles() {
        return Troubles.byReason(answers.results());
    }

    /** Whether every node has told all that it has. Only then does an empty value mean that there is nothing. */
    public boolean certain() {
        return answers.results().complete() && answers.caveats().isEmpty();
    }

    /** Prints a table whose rows name sets of nodes or, if it has no row, the sentence. */
    public void print(Page page, TextTable table, String whenEmpty) {
        table.print(page, whenEmpty, NodeSetNames.of(answers.lastSeen()));
    }
}

package dev.catbell.cli.shell;

import dev.catbell.client.table.NodeTable;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The words that narrow a listing. */
public final class FilterWords {
    @Parameters(
            paramLabel = "FILTER",
            arity = "0..*",
            description = "Show only what has all these words, in any letter case.")
    List<String> words = new ArrayList<>();

    /** The rows that have them. */
    public <V> NodeTable<V> apply(NodeTable<V> table) {
        return table.filter(String.join(" ", words));
    }

    /** The sentence for an empty listing of such things as "logger". */
    public String nothing(String noun) {
        return words.isEmpty()
                ? "There is no " + noun + "."
                : "No " + noun + " matches '" + String.join(" ", words) + "'.";
    }
}

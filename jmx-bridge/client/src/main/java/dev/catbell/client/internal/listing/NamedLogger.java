package dev.catbell.client.internal.listing;

import dev.catbell.api.logging.LoggerLevel;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One name on one node, in all the logging back ends that have a logger at or below it.
 *
 * @param places for each back end its logger of this name or, for a mere package, the level that it inherits there
 */
public record NamedLogger(String name, List<LoggerLevel> places) {
    /** The effective level or, where the back ends disagree, such as "INFO / WARN". */
    public String level() {
        return places.size() == 1
                ? places.get(0).effective()
                : places.stream()
                        .map(LoggerLevel::effective)
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(" / "));
    }

    /** Whether any back end has a level of its own for this name. */
    public boolean configured() {
        return places.stream().anyMatch(place -> place.configured() != null);
    }
}

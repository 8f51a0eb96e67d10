package dev.catbell.client.logging;

import dev.catbell.api.logging.LogLine;
import dev.catbell.client.table.TextFilter;
import dev.catbell.common.logging.LogLevel;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses lines of the tail. */
public final class TailFilter implements Predicate<TailLine> {
    private final LogLevel threshold;
    private final TextFilter logger;
    private final TextFilter text;

    /** Lines at or above a level, whose logger and whose message or trace have the typed words. */
    public TailFilter(LogLevel threshold, String logger, String text) {
        this.threshold = threshold;
        this.logger = new TextFilter(logger);
        this.text = new TextFilter(text);
    }

    @Override
    public boolean test(TailLine tailLine) {
        LogLine line = tailLine.line();
        return LogLevel.tryParse(line.level()).map(threshold::admits).orElse(true)
                && logger.matches(TextFilter.searchText(Stream.of(line.logger())))
                && text.matches(TextFilter.searchText(Stream.of(line.message(), line.trace())));
    }
}

package dev.catbell.builder.output;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One line of a build's output.
 *
 * @param number its place among the lines of all lanes, from 0
 * @param lane the name of the lane that it belongs to
 * @param note whether the runner wrote it, as it does for each command and skip, and not a tool
 * @param spans its text and styles
 * @param problem the error that it reports
 */
public record OutputLine(long number, String lane, boolean note, List<Span> spans, Optional<Problem> problem) {
    /** The line without colour. */
    public String text() {
        return AnsiParser.text(spans);
    }

    /** The line for a terminal: its colours and no other escape sequence. */
    public String ansi() {
        return spans.stream().map(Span::ansi).collect(Collectors.joining());
    }
}

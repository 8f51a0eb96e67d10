package dev.catbell.gui.toasts;

import dev.catbell.gui.widgets.Tone;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A message below the screen.
 *
 * @param tone {@code ACCENT} for work under way; bad news stays until it is dismissed
 * @param lines one for each node
 * @param offer a button, such as Undo
 */
public record Toast(Tone tone, String title, List<Line> lines, List<String> notes, Optional<Offer> offer) {
    /** One node's part. */
    public record Line(String node, String status, Tone tone, String detail) {}

    /** What the button says and does. */
    public record Offer(String verb, Runnable action) {}

    /** A title, and perhaps some sentences. */
    public static Toast of(Tone tone, String title, String... notes) {
        return new Toast(tone, title, List.of(), List.of(notes), Optional.empty());
    }

    /** The same with a button. */
    public Toast offering(String verb, Runnable action) {
        return new Toast(tone, title, lines, notes, Optional.of(new Offer(verb, action)));
    }

    boolean fades() {
        return tone == Tone.SUCCESS || tone == Tone.PLAIN;
    }

    String text() {
        Stream<String> nodes = lines.stream().map(line -> line.node() + ": " + line.status() + ". " + line.detail());
        return Stream.of(Stream.of(title), nodes, notes.stream())
                .flatMap(part -> part)
                .collect(Collectors.joining("\n"));
    }
}

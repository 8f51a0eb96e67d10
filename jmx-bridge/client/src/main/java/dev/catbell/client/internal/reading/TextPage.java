package dev.catbell.client.internal.reading;

import dev.catbell.client.internal.output.Page;
import java.util.StringJoiner;

/** A page that is kept as one text, with its warnings in their places. */
final class TextPage implements Page {
    private final StringJoiner lines = new StringJoiner("\n");

    @Override
    public void say(String text) {
        lines.add(text);
    }

    @Override
    public void warn(String text) {
        lines.add(text);
    }

    @Override
    public String toString() {
        return lines.toString();
    }
}

package dev.catbell.builder.output;

/** A piece of a line in one style. Its text holds no escape sequence or control character but the tab. */
public record Span(String text, Colour colour, boolean bold) {
    /** The text with the escape sequences that give it this style in a terminal. */
    public String ansi() {
        if (colour == Colour.DEFAULT && !bold) {
            return text;
        }
        return "\u001B[" + (bold ? "1;" : "") + colour.code() + "m" + text + "\u001B[0m";
    }
}

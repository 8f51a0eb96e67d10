package dev.catbell.common.fields;

import dev.catbell.common.CatbellException;

/** A mistake in a {@code fields} value. The platform answers these with 400 and the type {@code ConversionError}. */
public final class FieldsException extends CatbellException {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN_EACH_SIDE = 50;

    private final String problem;
    private final int position;

    /** A mistake at the character with this index, from 0. */
    public FieldsException(String problem, int position) {
        super("At character " + (position + 1) + " of fields: " + problem);
        this.problem = problem;
        this.position = position;
    }

    /** What is wrong, without the place. */
    public String problem() {
        return problem;
    }

    /** The index of the character at fault, from 0; the value's length if something is missing at its end. */
    public int position() {
        return position;
    }

    /** Two lines for a fixed-width font: the value around the mistake, and a caret under it. */
    public String pointInto(String value) {
        int at = Math.min(position, value.length());
        int from = Math.max(0, at - SHOWN_EACH_SIDE);
        int to = Math.min(value.length(), at + SHOWN_EACH_SIDE);
        String before = (from > 0 ? "..." : "") + value.substring(from, at);
        String after = value.substring(at, to) + (to < value.length() ? "..." : "");
        return (before + after).replaceAll("\\p{Cntrl}", " ") + "\n" + " ".repeat(before.length()) + "^";
    }
}

package dev.catbell.gui.details;

import dev.catbell.gui.widgets.Tone;

/**
 * One line of the detail pane.
 *
 * @param note a faint line under the value; or empty
 * @param code whether the value is in a fixed-width font, and has a button that copies it
 */
public record Fact(String name, String value, String note, boolean code, Tone tone) {
    /** Plain words. */
    public static Fact text(String name, String value) {
        return new Fact(name, value, "", false, Tone.PLAIN);
    }

    /** Something that a user would paste elsewhere. */
    public static Fact code(String name, String value) {
        return new Fact(name, value, "", true, Tone.PLAIN);
    }

    /** The same with a note. */
    public Fact noting(String newNote) {
        return new Fact(name, value, newNote, code, tone);
    }

    /** The same in a colour. */
    public Fact in(Tone newTone) {
        return new Fact(name, value, note, code, newTone);
    }
}

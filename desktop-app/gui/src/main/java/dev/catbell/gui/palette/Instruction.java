package dev.catbell.gui.palette;

import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.nodes.Target;
import java.util.Optional;

/** A write that was typed into the palette. Without a target it is for the selected nodes. */
public sealed interface Instruction {
    /** The nodes that it names. */
    Optional<Target> target();

    /** How long it lasts. */
    Term term();

    /** What it does, in words and with secrets masked. */
    String subject();

    /** Sets a level, or sets or unsets a value. */
    record Direct(Edit edit, Optional<Target> target, Term term) implements Instruction {
        @Override
        public String subject() {
            return edit.toString();
        }
    }

    /** Disables or enables an operation, whose list only the nodes know. */
    record Switch(String operation, boolean disabled, Optional<Target> target, Term term) implements Instruction {
        @Override
        public String subject() {
            return operation + (disabled ? " disabled" : " enabled");
        }
    }
}

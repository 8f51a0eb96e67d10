package dev.catbell.api.changes;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node's answer for one change. Values are masked; null means absent.
 *
 * @param before what the live system showed before
 * @param after what it shows now, read back; in a preview, what it would show
 * @param places where the value went, such as {@code system properties} or {@code Log4j 2 in /occ}
 * @param notes what the user should know; for {@code FAILED} and {@code SKIPPED}, first of all why
 * @param secret whether anything in the change's value is masked on this node
 */
public record ChangeResult(
        String id,
        String kind,
        String key,
        Outcome outcome,
        @Nullable String before,
        @Nullable String after,
        List<String> places,
        List<String> notes,
        boolean secret) {
    /** What became of the request. */
    public enum Outcome {
        /** In force, and read back. */
        APPLIED,
        /** Stored, under a newer change on the same key. */
        SHADOWED,
        /** Stored, and applied as soon as what it changes has started, or has started again. */
        WAITING,
        /** It has a new end. */
        EXTENDED,
        /** It has ended, and {@code after} is what returned. */
        UNDONE,
        /** The node had this already, or knows that it has ended. For an undo: it was not active here. */
        UNCHANGED,
        /** It is not meant for this node. */
        SKIPPED,
        /** Nothing was changed and nothing stored. */
        FAILED
    }
}

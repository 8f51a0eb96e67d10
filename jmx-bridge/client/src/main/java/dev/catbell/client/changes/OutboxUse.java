package dev.catbell.client.changes;

import dev.catbell.common.CatbellException;
import java.util.List;
import java.util.function.Supplier;

/** One command's use of the outbox. One that cannot be used, such as another user's, neither stops nor hides the work on the nodes. */
final class OutboxUse {
    private final List<String> notes;
    private boolean failed;

    /** Repairs the outbox if need be. What the user should know of it goes into {@code notes}. */
    OutboxUse(Outbox outbox, List<String> notes) {
        this.notes = notes;
        notes.addAll(read(outbox::repair, List.of()));
    }

    <T> T read(Supplier<T> use, T otherwise) {
        try {
            return use.get();
        } catch (CatbellException e) {
            if (!failed) {
                notes.add("Nodes that missed this can get it only from other nodes. " + e.getMessage());
            }
            failed = true;
            return otherwise;
        }
    }

    /** Tells whether it was written. */
    boolean write(Runnable use) {
        return read(
                () -> {
                    use.run();
                    return true;
                },
                false);
    }
}

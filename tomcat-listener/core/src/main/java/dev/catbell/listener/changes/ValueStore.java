package dev.catbell.listener.changes;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A place with values that changes override. Two stores are equal while they stand for the same live object. */
public interface ValueStore {
    /** Where this is, for people to read. */
    String place();

    /** Takes hold of one key, for as long as it is overridden. */
    Slot slot(String key);

    /** Brings what was written to the slots into effect, where that takes a step of its own. It follows each round of writes. */
    default void commit() {}

    /** One key of a store. Null stands for absent or inherited. */
    record Slot(Supplier<@Nullable String> read, Consumer<@Nullable String> write) {}
}

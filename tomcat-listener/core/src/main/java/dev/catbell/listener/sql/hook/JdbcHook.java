package dev.catbell.listener.sql.hook;

import java.lang.instrument.Instrumentation;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A copy of this class is put on the boot class path, under the name {@code dev.catbell.jdbc.Hook1}, where every driver can see
 * it. It stays there for good, so it refers to no other class of the listener, and holds nothing while no recording runs. A
 * later listener finds it there: whoever changes its members must change that name.
 */
public final class JdbcHook {
    /** For each kind of call, what takes its target and its SQL, and gives what takes its result or exception. */
    public static final AtomicReferenceArray<
                    @Nullable BiFunction<Object, @Nullable Object, @Nullable Consumer<@Nullable Object>>>
            CALLS = new AtomicReferenceArray<>(16);

    /** For Catbell's library: the statements of the calling thread's request so far; -1 if they are not recorded. */
    public static final AtomicReference<@Nullable LongSupplier> STATEMENTS = new AtomicReference<>();

    /** Set where the JVM was asked to load this class as an agent. */
    public static final AtomicReference<@Nullable Instrumentation> INSTRUMENTATION = new AtomicReference<>();

    private JdbcHook() {}

    public static void agentmain(String options, Instrumentation instrumentation) {
        INSTRUMENTATION.set(instrumentation);
    }

    /** Runs first in a rewritten method. */
    public static @Nullable Consumer<@Nullable Object> enter(int kind, Object target, @Nullable Object sql) {
        try {
            BiFunction<Object, @Nullable Object, @Nullable Consumer<@Nullable Object>> call = CALLS.get(kind);
            return call == null ? null : call.apply(target, sql);
        } catch (Throwable notTheDriversConcern) {
            return null;
        }
    }

    /** Runs last in it. */
    public static void exit(@Nullable Object outcome, @Nullable Consumer<@Nullable Object> entered) {
        try {
            if (entered != null) {
                entered.accept(outcome);
            }
        } catch (Throwable notTheDriversConcern) {
            // The listener has told its fuse, if it could.
        }
    }
}

package dev.catbell.listener.host;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.secrets.KnownSecrets;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns exceptions into text, which unlike the exception holds on to no webapp's classes. */
public final class Throwables {
    private static final int DEEPEST_CAUSE = 10_000;
    private static final int LONGEST_ROOT_CAUSE = 300;
    private static final int LONGEST_HEADLINE = 4000;

    private Throwables() {}

    /** The exception and at most so many of its causes: the innermost ones, and the root cause first. */
    public static List<Throwable> innermost(Throwable thrown, int most) {
        Deque<Throwable> chain = new ArrayDeque<>();
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        // A cause may lead back into the chain.
        for (Throwable next = thrown;
                next != null && seen.size() < DEEPEST_CAUSE && seen.add(next);
                next = next.getCause()) {
            chain.addFirst(next);
            if (chain.size() > most) {
                chain.removeLast();
            }
        }
        return List.copyOf(chain);
    }

    /** The message, not masked. An application's own {@code getMessage} may throw anything. */
    public static String messageOf(Throwable thrown) {
        try {
            return requireNonNullElse(thrown.getMessage(), "");
        } catch (Throwable unreadable) {
            return "(its getMessage() threw " + unreadable.getClass().getName() + ")";
        }
    }

    /** The innermost cause as one masked line, such as {@code IllegalStateException: no such table}. */
    public static String rootCause(Throwable thrown) {
        Throwable root = innermost(thrown, 1).get(0);
        String message =
                ShownText.line(messageOf(root), LONGEST_ROOT_CAUSE).strip().replaceAll("\\s+", " ");
        return root.getClass().getName().replaceFirst(".*\\.", "") + (message.isEmpty() ? "" : ": " + message);
    }

    /** The JDK's own stack trace, masked. The root cause comes last, so the beginning is what is left out. */
    public static String endOfTrace(Throwable thrown, int longest) {
        return endOfTrace(thrown, longest, new KnownSecrets());
    }

    /** The same, with these secrets masked too. */
    public static String endOfTrace(Throwable thrown, int longest, KnownSecrets known) {
        Deque<String> lines = new ArrayDeque<>();
        thrown.printStackTrace(new PrintWriter(Writer.nullWriter()) {
            private int characters;

            /** The JDK prints each headline and each frame with one call. */
            @Override
            public void println(@Nullable Object line) {
                lines.add(ShownText.message(String.valueOf(line), LONGEST_HEADLINE, known));
                characters += lines.getLast().length() + 1;
                while (characters > longest) {
                    characters -= lines.remove().length() + 1;
                }
            }

            @Override
            public void println(@Nullable String line) {
                println((Object) line);
            }
        });
        return String.join("\n", lines) + "\n";
    }
}

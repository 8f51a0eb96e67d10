package dev.catbell.listener.stacks;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.host.Throwables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An exception and its causes as masked text and frames, which hold none of a webapp's classes.
 *
 * @param causes the root cause first
 * @param suppressed the headlines of the first few exceptions that these have suppressed
 * @param sqlState the state and the vendor's code of the innermost SQL exception that has them; empty without one
 */
public record ExceptionChain(List<Cause> causes, List<String> suppressed, String sqlState) {
    /** Of a longer chain, the outer exceptions are left out. */
    public static final int MOST_CAUSES = 50;

    private static final int SHOWN_CAUSES = 6;
    private static final int SHOWN_SUPPRESSED = 3;
    private static final int LONGEST_MESSAGE = 1000;
    private static final int LONGEST_SQL_STATE = 10;
    private static final int ROOT_FRAMES = 30;
    private static final int WRAPPER_FRAMES = 6;
    private static final int FURTHER_OWN_FRAMES = 10;
    private static final int LONGEST_TRACE = 10_000;

    /** The message is empty for a cause that no trace shows. */
    @SuppressWarnings("ArrayRecordComponent") // A cause is never compared, and its array is a copy.
    public record Cause(String type, String message, StackTraceElement[] stack) {
        public String headline() {
            return message.isEmpty() ? type : type + ": " + message;
        }
    }

    /** Reads exceptions, the root cause first. This runs the application's code, so no lock may be held. */
    public static ExceptionChain of(List<Throwable> rootFirst, KnownSecrets known) {
        List<Cause> causes = new ArrayList<>();
        List<String> suppressed = new ArrayList<>();
        String sqlState = "";
        for (Throwable cause : rootFirst) {
            sqlState = sqlState.isEmpty() ? sqlStateOf(cause) : sqlState;
            String message = causes.size() < SHOWN_CAUSES ? messageOf(cause, known) : "";
            causes.add(new Cause(cause.getClass().getName(), message, cause.getStackTrace()));
            for (Throwable other : cause.getSuppressed()) {
                if (suppressed.size() < SHOWN_SUPPRESSED) {
                    suppressed.add(other.getClass().getName() + ": " + messageOf(other, known));
                }
            }
        }
        return new ExceptionChain(causes, suppressed, sqlState);
    }

    public Cause root() {
        return causes.get(0);
    }

    /** The trace, with the root cause first. Beyond the top of each stack, only the application's frames are given. */
    public String trace(ApplicationClasses classes) {
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < Math.min(causes.size(), SHOWN_CAUSES); index++) {
            Cause cause = causes.get(index);
            text.append(index == 0 ? "" : "Wrapped by: ")
                    .append(cause.headline())
                    .append('\n');
            int shared = index == 0
                    ? 0
                    : sharedFrames(cause.stack(), causes.get(index - 1).stack());
            // The frame that wrapped it may be the only one that differs, or none may.
            int length = Math.min(cause.stack().length, Math.max(1, cause.stack().length - shared));
            appendFrames(
                    text, Arrays.copyOf(cause.stack(), length), index == 0 ? ROOT_FRAMES : WRAPPER_FRAMES, classes);
        }
        if (causes.size() > SHOWN_CAUSES) {
            text.append("Wrapped by ")
                    .append(causes.size() == MOST_CAUSES ? "at least " : "")
                    .append(causes.size() - SHOWN_CAUSES)
                    .append(" more\n");
        }
        for (String headline : suppressed) {
            text.append("Suppressed: ").append(headline).append('\n');
        }
        return ShownText.cut(text.toString(), LONGEST_TRACE);
    }

    /** By reflection, since a runtime may lack {@code java.sql}. */
    private static String sqlStateOf(Throwable thrown) {
        if (!Reflect.isA(thrown, "java.sql.SQLException")) {
            return "";
        }
        String state = ShownText.line(requireNonNullElse(Reflect.text(thrown, "getSQLState"), ""), LONGEST_SQL_STATE);
        long code = Reflect.number(thrown, "getErrorCode");
        return code == 0 ? state : state + "/" + code;
    }

    private static String messageOf(Throwable thrown, KnownSecrets known) {
        return ShownText.message(Throwables.messageOf(thrown), LONGEST_MESSAGE, known);
    }

    private static void appendFrames(
            StringBuilder text, StackTraceElement[] stack, int top, ApplicationClasses classes) {
        int ownLeft = FURTHER_OWN_FRAMES;
        int skipped = 0;
        for (int index = 0; index < stack.length; index++) {
            if (index < top || (classes.isOwn(stack[index].getClassName()) && ownLeft-- > 0)) {
                appendGap(text, skipped);
                skipped = 0;
                text.append("\tat ").append(Frames.inSource(stack[index])).append('\n');
            } else {
                skipped++;
            }
        }
        appendGap(text, skipped);
    }

    private static void appendGap(StringBuilder text, int frames) {
        if (frames > 0) {
            text.append("\t... ").append(frames).append(" more\n");
        }
    }

    private static int sharedFrames(StackTraceElement[] one, StackTraceElement[] other) {
        int shared = 0;
        while (shared < Math.min(one.length, other.length)
                && one[one.length - 1 - shared].equals(other[other.length - 1 - shared])) {
            shared++;
        }
        return shared;
    }
}

package dev.catbell.listener.exceptions;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.listener.logging.LogLines;
import dev.catbell.listener.profile.ApplicationClasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * An exception and its causes as text and frames, which hold none of a webapp's classes.
 *
 * @param causes the root cause first
 */
record ExceptionChain(List<Cause> causes) {
    private static final int DEEPEST_CAUSE = 50;
    private static final int SHOWN_CAUSES = 6;
    private static final int LONGEST_MESSAGE = 1000;
    private static final int ROOT_FRAMES = 30;
    private static final int WRAPPER_FRAMES = 6;
    private static final int FURTHER_OWN_FRAMES = 10;
    private static final int LONGEST_TRACE = 10_000;

    /** The message is not masked. */
    @SuppressWarnings("ArrayRecordComponent") // A cause is never compared, and its array is a copy.
    record Cause(String type, String message, StackTraceElement[] stack) {
        String headline() {
            return message.isEmpty() ? type : type + ": " + message;
        }
    }

    /** The exception and its causes, the root cause first. A cause that leads back into the chain ends it. */
    static List<Throwable> unwrap(Throwable thrown) {
        List<Throwable> chain = new ArrayList<>();
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        for (Throwable next = thrown;
                next != null && chain.size() < DEEPEST_CAUSE && seen.add(next);
                next = next.getCause()) {
            chain.add(0, next);
        }
        return chain;
    }

    /** Reads what {@link #unwrap} gave. This runs the application's code, so no lock may be held. */
    static ExceptionChain of(List<Throwable> unwrapped) {
        return new ExceptionChain(unwrapped.stream()
                .map(cause -> new Cause(
                        cause.getClass().getName(),
                        LogLines.shortened(requireNonNullElse(cause.getMessage(), ""), LONGEST_MESSAGE),
                        cause.getStackTrace()))
                .toList());
    }

    static String describe(StackTraceElement frame) {
        String file = requireNonNullElse(frame.getFileName(), "Unknown Source");
        return frame.getClassName() + "." + frame.getMethodName() + "(" + file
                + (frame.getLineNumber() > 0 ? ":" + frame.getLineNumber() : "") + ")";
    }

    Cause root() {
        return causes.get(0);
    }

    /** The trace, with the root cause first. Beyond the top of each stack, only the application's frames are given. */
    String trace(ApplicationClasses classes) {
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
            text.append("Wrapped by ").append(causes.size() - SHOWN_CAUSES).append(" more\n");
        }
        return LogLines.shortened(text.toString(), LONGEST_TRACE);
    }

    private static void appendFrames(
            StringBuilder text, StackTraceElement[] stack, int top, ApplicationClasses classes) {
        int ownLeft = FURTHER_OWN_FRAMES;
        int skipped = 0;
        for (int index = 0; index < stack.length; index++) {
            if (index < top || (classes.originOf(stack[index].getClassName()).isApplication() && ownLeft-- > 0)) {
                appendGap(text, skipped);
                skipped = 0;
                text.append("\tat ").append(describe(stack[index])).append('\n');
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

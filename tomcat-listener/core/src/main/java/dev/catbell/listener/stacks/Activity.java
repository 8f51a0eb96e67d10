package dev.catbell.listener.stacks;

import dev.catbell.common.threads.ConnectionHolders;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a thread is doing, as far as its state and its innermost frames tell. */
public enum Activity {
    COMPUTING("computing"),
    CARRYING("running a virtual thread"),
    POOL(ConnectionHolders.WAITS_FOR_POOL),
    CONNECTING("waiting on the database for a connection"),
    DATABASE("waiting on the database"),
    CLIENT("waiting for the client"),
    SOCKET("waiting on a socket"),
    NATIVE("in native code"),
    LOCK("waiting for a lock"),
    SLEEPING("sleeping"),
    WAITING("waiting");

    private static final Pattern SELECTORS = Pattern.compile("sun\\.nio\\.ch\\.(W?EPoll|KQueue|Iocp)");

    private final String words;

    Activity(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** Whether the thread waits for another machine. */
    public boolean isOnSocket() {
        return this == CONNECTING || this == DATABASE || this == CLIENT || this == SOCKET;
    }

    /** The innermost frame comes first. */
    public static Activity of(StackTraceElement[] stack, Thread.State state, boolean lockHasOwner) {
        if (stack.length == 0) {
            return WAITING;
        }
        if (stack[0].getClassName().equals("jdk.internal.vm.Continuation")) {
            return CARRYING;
        }
        if (state == Thread.State.RUNNABLE && !stack[0].isNativeMethod()) {
            return COMPUTING;
        }
        if (state == Thread.State.BLOCKED || lockHasOwner) {
            return LOCK;
        }
        boolean onSocket = Frames.isOnSocket(stack, state) || isSelecting(stack[0]);
        if ((onSocket || state != Thread.State.RUNNABLE)
                && Frames.isInConnector(stack)
                && Frames.servesRequest(stack)) {
            return CLIENT;
        }
        if (onSocket && Stream.of(stack).anyMatch(Frames::getsAConnection)) {
            return CONNECTING;
        }
        if (onSocket) {
            return Stream.of(stack).anyMatch(Frames::isOfDatabase) ? DATABASE : SOCKET;
        }
        if (state == Thread.State.RUNNABLE) {
            return waitsNatively(stack[0]) ? NATIVE : COMPUTING;
        }
        if (PoolFamily.borrowing(stack).isPresent()) {
            return POOL;
        }
        for (StackTraceElement frame : stack) {
            if (frame.getModuleName() == null) {
                break;
            }
            if (frame.getMethodName().startsWith("sleep")) {
                return SLEEPING;
            }
            if (frame.getClassName().startsWith("java.util.concurrent.locks.Reentrant")
                    || frame.getClassName().equals("java.util.concurrent.locks.StampedLock")) {
                return LOCK;
            }
        }
        return WAITING;
    }

    private static boolean isSelecting(StackTraceElement top) {
        return SELECTORS.matcher(top.getClassName()).lookingAt();
    }

    /** Most native methods of {@code java.lang} compute, such as {@code hashCode}. The rest mostly wait for the system. */
    private static boolean waitsNatively(StackTraceElement top) {
        String type = top.getClassName();
        return top.getMethodName().startsWith("wait")
                || top.getMethodName().equals("takeVirtualThreadListToUnblock")
                || !(type.startsWith("java.lang.")
                        || type.startsWith("java.util.")
                        || type.startsWith("jdk.internal."));
    }
}

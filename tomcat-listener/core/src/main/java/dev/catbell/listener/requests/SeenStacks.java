package dev.catbell.listener.requests;

import dev.catbell.api.requests.RequestStack;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.Frames;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One stack for each route and place at which a lasting request was seen. Those not seen for longest make room. */
final class SeenStacks {
    private static final int INNERMOST = 12;
    private static final int MOST_LINES = 40;
    private static final int BYTES_PER_STACK = 200;

    private final long mostBytes;
    private final Map<Key, RequestStack> stacks = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    private record Key(String route, CodePlace place) {}

    SeenStacks(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    synchronized void add(String route, CodePlace place, StackTraceElement[] stack, ApplicationClasses classes) {
        Key key = new Key(route, place);
        if (stacks.get(key) != null) {
            return;
        }
        RequestStack seen = new RequestStack(route, place, condensed(stack, classes));
        stacks.put(key, seen);
        bytes += bytesOf(seen);
        for (Iterator<RequestStack> eldest = stacks.values().iterator(); bytes > mostBytes; eldest.remove()) {
            bytes -= bytesOf(eldest.next());
        }
    }

    synchronized List<RequestStack> all() {
        return List.copyOf(stacks.values());
    }

    private static List<String> condensed(StackTraceElement[] stack, ApplicationClasses classes) {
        List<String> lines = new ArrayList<>();
        int skipped = 0;
        for (StackTraceElement frame : stack) {
            boolean own = classes.ownFrame(new StackTraceElement[] {frame}).isPresent();
            if (lines.size() < INNERMOST || (own && lines.size() < MOST_LINES)) {
                if (skipped > 0) {
                    lines.add("… " + skipped + " more");
                }
                lines.add(Frames.text(frame));
                skipped = 0;
            } else {
                skipped++;
            }
        }
        if (skipped > 0) {
            lines.add("… " + skipped + " more");
        }
        return List.copyOf(lines);
    }

    private static long bytesOf(RequestStack stack) {
        return BYTES_PER_STACK
                + Budget.bytesOf(stack.route(), stack.place().frame())
                + Budget.bytesOf(stack.frames().toArray(String[]::new));
    }
}

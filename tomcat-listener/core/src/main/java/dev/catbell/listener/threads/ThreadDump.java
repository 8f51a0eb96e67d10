package dev.catbell.listener.threads;

import dev.catbell.api.BlindSpot;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.stacks.Deadlocks;
import dev.catbell.listener.stacks.Stacks;
import dev.catbell.listener.stacks.ThreadSample;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes a dump of all threads, within a number of characters. If the whole does not fit, equal stacks are written once,
 * then stacks are shortened, and last threads are left out. Its first line says which it was.
 */
final class ThreadDump {
    private static final List<Form> FORMS = List.of(
            new Form(Stacks.DEEPEST, false),
            new Form(Stacks.DEEPEST, true),
            new Form(150, true),
            new Form(40, true),
            new Form(8, true));

    private final int mostCharacters;
    private final Set<Long> deadlocked =
            Deadlocks.cycles().stream().flatMap(List::stream).collect(Collectors.toSet());
    private final Map<Long, Set<String>> awaitedLocksByOwner = new HashMap<>();
    private final List<String> parts = new ArrayList<>();
    private final Map<Long, Long> firstWithStack = new HashMap<>();
    private int characters;

    /** {@code folded} is whether equal stacks are written once. */
    private record Form(int depth, boolean folded) {}

    private record Named(long id, String name) {}

    private ThreadDump(int mostCharacters) {
        this.mostCharacters = mostCharacters;
    }

    static String take(int mostCharacters, List<BlindSpot> blindSpots) {
        return new ThreadDump(mostCharacters).write(blindSpots);
    }

    private String write(List<BlindSpot> blindSpots) {
        long[] ids = deadlockedFirstThenByName();
        Form form = FORMS.get(0);
        boolean complete = attempt(ids, form);
        for (int next = 1; !complete && next < FORMS.size(); next++) {
            form = FORMS.get(next);
            complete = attempt(ids, form);
        }
        String shortening = "SHORTENED to spare the server's memory: equal stacks are written once"
                + (form.depth() < Stacks.DEEPEST ? ", and only their innermost " + form.depth() + " frames" : "")
                + (complete ? "" : "; " + (ids.length - parts.size()) + " of " + ids.length + " threads are left out")
                + ". 'jcmd PID Thread.print' writes a whole dump without using the heap.\n\n";
        if (form.folded()) {
            parts.add(0, shortening);
        }
        if (!deadlocked.isEmpty()) {
            parts.add(0, "DEADLOCK: the first " + deadlocked.size() + " threads wait for each other.\n\n");
        }
        blindSpots.forEach(spot -> parts.add(spot.describe() + "\n"));
        return String.join("", parts);
    }

    private long[] deadlockedFirstThenByName() {
        List<Named> threads = new ArrayList<>();
        Stacks.read(ManagementFactory.getThreadMXBean().getAllThreadIds(), 0, thread -> {
            ThreadInfo info = thread.info().orElseThrow();
            threads.add(new Named(thread.id(), info.getThreadName()));
            if (info.getLockOwnerName() != null && info.getThreadState() != Thread.State.BLOCKED) {
                awaitedLocksByOwner
                        .computeIfAbsent(thread.lockOwner(), first -> new HashSet<>())
                        .add(thread.lock());
            }
        });
        return threads.stream()
                .sorted(Comparator.comparing((Named thread) -> !deadlocked.contains(thread.id()))
                        .thenComparing(Named::name))
                .mapToLong(Named::id)
                .toArray();
    }

    private boolean attempt(long[] ids, Form form) {
        parts.clear();
        firstWithStack.clear();
        characters = 0;
        return Stacks.readWhile(ids, form.depth(), true, thread -> {
            String part = describe(thread, form);
            characters += part.length();
            return characters <= mostCharacters && parts.add(part);
        });
    }

    /** ThreadInfo's own text would stop after eight frames. */
    private String describe(ThreadSample thread, Form form) {
        ThreadInfo info = thread.info().orElseThrow();
        StringBuilder text = new StringBuilder();
        text.append('"').append(thread.name()).append("\" #").append(thread.id());
        text.append(info.isDaemon() ? " daemon" : "")
                .append("\n   java.lang.Thread.State: ")
                .append(info.getThreadState());
        if (info.getLockName() != null) {
            text.append(" on ").append(info.getLockName());
        }
        if (info.getLockOwnerName() != null) {
            text.append(", held by \"")
                    .append(ShownText.threadName(info.getLockOwnerName()))
                    .append('"');
        }
        StackTraceElement[] frames = thread.stack();
        Long twin = form.folded() && frames.length > 0 && !deadlocked.contains(thread.id())
                ? firstWithStack.putIfAbsent(thread.stackDigest(), thread.id())
                : null;
        if (twin != null) {
            text.append("\n\t(the same frames as #").append(twin).append(')');
        }
        MonitorInfo[] monitors = info.getLockedMonitors();
        for (int depth = 0; depth < frames.length; depth++) {
            if (twin == null) {
                text.append("\n\tat ").append(frames[depth]);
            }
            for (MonitorInfo monitor : monitors) {
                if (monitor.getLockedStackDepth() == depth) {
                    text.append("\n\t- locked ").append(monitor);
                }
            }
        }
        if (twin == null && frames.length == form.depth()) {
            text.append("\n\t... any further frames are left out");
        }
        for (String lock : awaitedLocksByOwner.getOrDefault(thread.id(), Set.of())) {
            text.append("\n\t- holds ").append(lock);
        }
        return text.append("\n\n").toString();
    }
}

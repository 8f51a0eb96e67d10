package dev.catbell.listener.threads;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.listener.host.Allowance;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.Frames;
import dev.catbell.listener.stacks.Stacks;
import dev.catbell.listener.stacks.ThreadSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Folds the threads with equal stacks, one thread at a time and within a number of bytes. */
final class EqualStacks {
    private static final int MOST_STACKS = 200;
    private static final int MOST_FRAMES = 150;
    private static final int FEW_FRAMES = 15;
    private static final int MOST_NAMES = 500;
    private static final int BYTES_PER_GROUP = 400;
    private static final int BYTES_PER_REFERENCE = 4;
    private static final int BYTES_PER_KNOWN_FRAME = 100;

    private final ApplicationClasses classes;
    private final long bytes;
    private final Allowance forGroups;
    private final Allowance forFrames;
    private final Allowance forNames;
    private final Map<Long, Group> byDigest = new LinkedHashMap<>();

    /** Stacks share most of their frames, and JMX sends one and the same string only once. */
    private final Map<StackTraceElement, String> frameTexts = new HashMap<>();

    private int idleThreads;
    private int withoutRoom;

    private static final class Group {
        final CodePlace place;
        final boolean idle;
        final int depth;
        final List<String> names = new ArrayList<>(1);
        List<String> frames = List.of();
        int count;

        Group(CodePlace place, boolean idle, int depth) {
            this.place = place;
            this.idle = idle;
            this.depth = depth;
        }
    }

    EqualStacks(ApplicationClasses classes, long bytes) {
        this.classes = classes;
        this.bytes = bytes;
        forGroups = new Allowance(bytes * 3 / 8);
        forFrames = new Allowance(bytes / 2);
        forNames = new Allowance(bytes / 8);
    }

    /** Adds a thread, and tells whether it is idle. */
    boolean add(ThreadSample thread) {
        long digest = thread.stackDigest();
        Group group = byDigest.get(digest);
        boolean idle = group == null ? thread.isIdle(classes) : group.idle;
        idleThreads += idle ? 1 : 0;
        if (group == null) {
            if (!forGroups.take(BYTES_PER_GROUP)) {
                withoutRoom++;
                return idle;
            }
            group = new Group(thread.place(classes), idle, thread.stack().length);
            byDigest.put(digest, group);
        }
        group.count++;
        // Part of the room is kept for the stacks that turn out to be common.
        if ((group.count == 1 && forFrames.left() > bytes / 8) || (group.count == 2 && group.frames.isEmpty())) {
            group.frames = framesOf(thread.stack(), idle ? FEW_FRAMES : MOST_FRAMES);
        }
        if (group.names.size() < MOST_NAMES) {
            String name = thread.name();
            if (group.names.isEmpty() || forNames.take(Budget.bytesOf(name))) {
                group.names.add(name);
            }
        }
        return idle;
    }

    int idleThreads() {
        return idleThreads;
    }

    /** The working threads' stacks and then the idle ones', the commonest first. */
    List<FoldedStack> commonest() {
        // JSON repeats each frame's text.
        Allowance forText = new Allowance(bytes);
        return byDigest.values().stream()
                .sorted(Comparator.comparing((Group group) -> group.idle).thenComparingInt(group -> -group.count))
                .limit(MOST_STACKS)
                .map(group -> fold(group, forText))
                .toList();
    }

    /** What {@link #commonest} lacks. */
    Optional<BlindSpot> leftOut() {
        int stacks = Math.max(0, byDigest.size() - MOST_STACKS) + withoutRoom;
        return stacks == 0
                ? Optional.empty()
                : Optional.of(new BlindSpot(
                        Scopes.TOMCAT,
                        (withoutRoom == 0 ? "" : "up to ") + stacks + " of the rarer stacks are left out."));
    }

    private List<String> framesOf(StackTraceElement[] stack, int most) {
        List<String> frames = new ArrayList<>();
        for (StackTraceElement frame : Arrays.copyOf(stack, Math.min(stack.length, most))) {
            String known = frameTexts.get(frame);
            String text = known == null ? Frames.text(frame) : known;
            if (!forFrames.take(known == null ? BYTES_PER_KNOWN_FRAME + Budget.bytesOf(text) : BYTES_PER_REFERENCE)) {
                break;
            }
            frameTexts.put(frame, text);
            frames.add(text);
        }
        return List.copyOf(frames);
    }

    private static FoldedStack fold(Group group, Allowance forText) {
        boolean whole =
                forText.take(group.frames.stream().mapToLong(String::length).sum());
        List<String> frames = new ArrayList<>(
                whole ? group.frames : group.frames.subList(0, Math.min(FEW_FRAMES, group.frames.size())));
        if (frames.size() < group.depth) {
            frames.add("… " + (group.depth == Stacks.DEEPEST ? "at least " : "") + (group.depth - frames.size())
                    + " more");
        }
        return new FoldedStack(group.count, group.names, group.place, group.idle, frames);
    }
}

package dev.catbell.client.profile;

import dev.catbell.api.startup.FlameFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A frame of a call tree into which others are added. */
final class MergedFrame {

    private final String name;
    private final boolean own;
    private final Map<String, MergedFrame> callees = new HashMap<>();
    private long millis;

    MergedFrame(String name, boolean own) {
        this.name = name;
        this.own = own;
    }

    /** Adds a tree below this frame. */
    void add(List<FlameFrame> frames) {
        List<MergedFrame> path = new ArrayList<>(List.of(this));
        for (FlameFrame frame : frames) {
            path.subList(frame.depth() + 1, path.size()).clear();
            MergedFrame merged = path.get(frame.depth())
                    .callees
                    .computeIfAbsent(frame.name(), first -> new MergedFrame(first, frame.own()));
            merged.millis += frame.millis();
            path.add(merged);
        }
    }

    /** The frames below this one, each followed by those that it called, widest first. */
    List<FlameFrame> frames() {
        List<FlameFrame> frames = new ArrayList<>();
        list(0, frames);
        return frames;
    }

    private void list(int depth, List<FlameFrame> frames) {
        callees.values().stream()
                .sorted(Comparator.comparingLong((MergedFrame callee) -> -callee.millis)
                        .thenComparing(callee -> callee.name))
                .forEach(callee -> {
                    frames.add(new FlameFrame(depth, callee.name, callee.millis, callee.own));
                    callee.list(depth + 1, frames);
                });
    }
}

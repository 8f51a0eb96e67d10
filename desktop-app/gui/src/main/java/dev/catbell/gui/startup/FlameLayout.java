package dev.catbell.gui.startup;

import dev.catbell.api.startup.FlameFrame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Where each frame of a flame graph lies, in milliseconds from its left edge. */
final class FlameLayout {
    private final List<Box> boxes = new ArrayList<>();
    private final Box whole;

    record Box(FlameFrame frame, long begin) {
        long end() {
            return begin + frame.millis();
        }

        int depth() {
            return frame.depth();
        }
    }

    /** Each frame is followed by those that it called. */
    FlameLayout(List<FlameFrame> frames) {
        Map<Integer, Long> cursors = new HashMap<>(Map.of(0, 0L));
        for (FlameFrame frame : frames) {
            Box box = new Box(frame, cursors.getOrDefault(frame.depth(), 0L));
            boxes.add(box);
            cursors.put(frame.depth(), box.end());
            cursors.put(frame.depth() + 1, box.begin());
        }
        whole = new Box(new FlameFrame(-1, "", Math.max(1, cursors.getOrDefault(0, 0L)), false), 0);
    }

    List<Box> boxes() {
        return boxes;
    }

    /** A box above the roots, as wide as all of them. */
    Box whole() {
        return whole;
    }

    Optional<Box> at(int depth, double millis) {
        return boxes.stream()
                .filter(box -> box.depth() == depth && box.begin() <= millis && millis < box.end())
                .findFirst();
    }

    /** The outermost boxes whose name has a text, in any letter case, so that recursion counts once. */
    List<Box> matching(String text) {
        List<Box> found = new ArrayList<>();
        for (Box box : boxes) {
            if (matches(box, text)
                    && (found.isEmpty()
                            || box.begin() >= found.get(found.size() - 1).end())) {
                found.add(box);
            }
        }
        return found;
    }

    static boolean matches(Box box, String text) {
        return !text.isBlank()
                && box.frame()
                        .name()
                        .toLowerCase(Locale.ROOT)
                        .contains(text.strip().toLowerCase(Locale.ROOT));
    }
}

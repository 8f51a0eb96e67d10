package dev.catbell.client.profile.internal;

import dev.catbell.api.health.SampledStacks;
import dev.catbell.api.startup.FlameFrame;
import dev.catbell.client.profile.Profiles;
import dev.catbell.common.threads.LibraryWork;
import java.util.ArrayList;
import java.util.List;

/** Takes the frames out of a call tree that only lead to the application: the server's, the filters' and the proxies'. */
public final class Plumbing {
    private Plumbing() {}

    /** The roots, the application's frames, and what the libraries do below them or without them. */
    public static List<FlameFrame> leftOut(List<FlameFrame> frames) {
        boolean[] leadsOn = leadingOn(frames);
        List<FlameFrame> kept = new ArrayList<>();
        List<Integer> depthOfCallees = new ArrayList<>(List.of(0));
        for (int index = 0; index < frames.size(); index++) {
            FlameFrame frame = frames.get(index);
            depthOfCallees.subList(frame.depth() + 1, depthOfCallees.size()).clear();
            int depth = depthOfCallees.get(frame.depth());
            boolean shown = frame.depth() == 0 || frame.own() || !leadsOn[index];
            if (shown) {
                kept.add(new FlameFrame(depth, frame.name(), frame.millis(), frame.own()));
            }
            depthOfCallees.add(shown ? depth + 1 : depth);
        }
        // Frames of one name have become neighbours.
        return Profiles.merge(List.of(new SampledStacks(0, 0, kept)));
    }

    /** For each frame, whether it or one that it calls is the application's or passes a request on. */
    private static boolean[] leadingOn(List<FlameFrame> frames) {
        boolean[] leadsOn = new boolean[frames.size()];
        List<Integer> path = new ArrayList<>();
        for (int index = 0; index < frames.size(); index++) {
            FlameFrame frame = frames.get(index);
            path.subList(frame.depth(), path.size()).clear();
            path.add(index);
            if (frame.own() || LibraryWork.passesRequestOn(frame.name())) {
                for (int up = path.size() - 1; up >= 0 && !leadsOn[path.get(up)]; up--) {
                    leadsOn[path.get(up)] = true;
                }
            }
        }
        return leadsOn;
    }
}

package dev.catbell.api.health;

import dev.catbell.api.startup.FlameFrame;
import java.util.List;

/**
 * Where the working threads were during some time.
 *
 * @param frames a call tree under the roots {@link #COMPUTING} and {@link #WAITING}; each frame is followed by those
 *     that it called
 */
public record SampledStacks(long millis, int samples, List<FlameFrame> frames) {

    /** The root of the stacks that used the processor. */
    public static final String COMPUTING = "Computing";

    /** The root of the stacks that waited in the middle of their work. */
    public static final String WAITING = "Waiting";
}

package dev.catbell.client.internal.features;

import dev.catbell.client.nodes.Node;
import dev.catbell.common.CatbellException;
import java.util.function.Supplier;

/** Asks for what an older listener lacks, or what a node has turned off, and says what to do about it. */
public final class NewerFeatures {

    private NewerFeatures() {}

    /** Gives the answer. {@code features} is a plural, such as "Thread summaries". */
    public static <T> T require(String features, Supplier<T> question) {
        return Node.ifSupported(question).orElseThrow(() -> new CatbellException(needed(features)));
    }

    /** The sentence for a node that lacks some features. */
    public static String needed(String features) {
        return features + " need a newer listener on this node. Update it with 'catbell install DIR'.";
    }

    /** Returns only if the node has the feature and records. */
    public static void requireRecording(String features, Supplier<Boolean> recording) {
        if (!require(features, recording)) {
            throw new CatbellException(
                    "Recording is off on this node. Remove recording=\"false\" from its listener, and restart it.");
        }
    }
}

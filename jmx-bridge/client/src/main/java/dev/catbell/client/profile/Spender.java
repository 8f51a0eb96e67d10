package dev.catbell.client.profile;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.common.threads.LibraryWork;

/**
 * Who spends the time at one frame of a call tree.
 *
 * @param method the application's innermost method above it; empty for none
 */
record Spender(String method, LibraryWork work) {

    static final Spender NOBODY = new Spender("", LibraryWork.UNKNOWN);

    /** Who spends the time of a frame that this one calls. */
    Spender calling(FlameFrame frame) {
        if (frame.own()) {
            return new Spender(frame.name(), work);
        }
        return new Spender(LibraryWork.passesRequestOn(frame.name()) ? "" : method, work.enter(frame.name()));
    }

    String name() {
        return method.isEmpty()
                ? work.words()
                        .map(words -> Character.toUpperCase(words.charAt(0)) + words.substring(1))
                        .orElse("Other work of the server and of libraries")
                : method;
    }
}

package dev.catbell.restart;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.BuildRun;

/** Hears how a build with a restart goes. Calls may come from any thread. */
public interface RestartListener {
    /** A build is about to start. It gives what hears that build. */
    default BuildListener planned(BuildPlan plan) {
        return new BuildListener() {};
    }

    /** That build has started. */
    default void started(BuildRun run) {}

    /** A sentence about what is done now, or about to happen. */
    void step(String sentence);
}

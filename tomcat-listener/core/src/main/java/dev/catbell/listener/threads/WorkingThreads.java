package dev.catbell.listener.threads;

import dev.catbell.common.threads.ConnectionHolders;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.Stacks;
import java.util.List;

/** One look at the threads that are not idle, for a finding that must say who holds something. */
public final class WorkingThreads {
    private WorkingThreads() {}

    /** Reads all stacks but the calling thread's, and folds the equal ones. */
    public static List<ConnectionHolders.Threads> read(ApplicationClasses classes) {
        EqualStacks stacks = new EqualStacks(classes, Budget.ANSWER.bytes() / 4);
        Stacks.read(Stacks.otherThreads(), Stacks.DEEPEST, thread -> {
            if (!thread.isIdle(classes)) {
                stacks.add(thread);
            }
        });
        return stacks.commonest().stream()
                .map(stack -> new ConnectionHolders.Threads(
                        stack.count(),
                        stack.threads(),
                        stack.place().activity(),
                        stack.place().frame(),
                        stack.place().own(),
                        stack.place().describe(),
                        stack.frames()))
                .toList();
    }
}

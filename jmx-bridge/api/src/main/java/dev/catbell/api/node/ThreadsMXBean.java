package dev.catbell.api.node;

import dev.catbell.api.Description;

/** {@code catbell:type=Threads}. */
@Description("The server's threads")
public interface ThreadsMXBean {
    @Description("Every thread with its whole stack and its locks; deadlocks come first")
    String getDump();
}

package dev.catbell.api.memory;

/**
 * The live objects of one class.
 *
 * @param name as in source code, such as {@code byte[]}
 * @param bytes of the objects themselves, without what they refer to
 */
public record ClassCount(String name, Origin origin, long instances, long bytes) {
    /** Whose a class is. */
    public enum Origin {
        APPLICATION,
        LIBRARY,
        JDK
    }
}

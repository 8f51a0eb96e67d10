package dev.catbell.api.code;

/**
 * One reload of a webapp.
 *
 * @param id rises with each reload of one start of the node
 * @param millis how long it took; 0 until it has ended
 * @param problem why the webapp does not run after it; empty if it does, or while it goes on
 */
public record Reload(long id, String webapp, boolean ended, long millis, String problem) {}

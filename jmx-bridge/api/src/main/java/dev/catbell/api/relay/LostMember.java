package dev.catbell.api.relay;

/**
 * A node that fell out of the relay without leaving it, and has not come back.
 *
 * @param id as in {@link RelayMember#id}
 * @param silentMillis how long ago it was last heard
 */
public record LostMember(String id, String name, long silentMillis) {}

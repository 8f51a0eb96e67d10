package dev.catbell.api.relay;

/**
 * A node in the relay.
 *
 * @param id differs for each start of each node
 * @param self whether it is the node that was asked
 */
public record RelayMember(String id, String name, boolean self) {}

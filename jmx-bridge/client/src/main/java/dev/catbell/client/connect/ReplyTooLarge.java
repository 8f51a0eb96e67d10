package dev.catbell.client.connect;

import java.io.IOException;

/** A reply has passed the size that a node may send: over HTTP and JMX alike, and so also through the relay. */
final class ReplyTooLarge extends IOException {
    /** Room for the largest OpenAPI document that a node passes on, with its escapes. */
    static final int MEGABYTES = 64;

    static final int BYTES = MEGABYTES << 20;

    private static final long serialVersionUID = 1L;
}

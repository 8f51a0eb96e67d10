package dev.catbell.relay;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** All that members say to each other. A message is one of these codes, followed by its body. */
enum MessageType {
    REQUEST(1),
    READ_ONLY_REQUEST(2),
    STATE(3),
    ANSWER(4),
    REFUSAL(5),
    /** The sender is about to leave in good order. */
    LEAVING(6);

    private static final int MAX_MEGABYTES = 32;

    private final byte code;

    MessageType(int code) {
        this.code = (byte) code;
    }

    /** Empty for a message type of a later version. */
    static Optional<MessageType> of(byte[] message) {
        return Arrays.stream(values())
                .filter(type -> message.length > 0 && type.code == message[0])
                .findFirst();
    }

    static byte[] body(byte[] message) {
        return Arrays.copyOfRange(message, 1, message.length);
    }

    byte[] with(byte[] body) {
        if (body.length > MAX_MEGABYTES << 20) {
            throw new IllegalArgumentException("The relay carries at most " + MAX_MEGABYTES
                    + " MB in a message, and this one has " + body.length + " bytes. Ask for less at a time.");
        }
        return ByteBuffer.allocate(1 + body.length).put(code).put(body).array();
    }
}

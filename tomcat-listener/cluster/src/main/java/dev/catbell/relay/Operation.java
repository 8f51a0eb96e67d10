package dev.catbell.relay;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** All that members say to each other. A message is one of these codes, followed by its body. */
enum Operation {
    REQUEST(1),
    READ_ONLY_REQUEST(2),
    STATE(3),
    ANSWER(4),
    REFUSAL(5);

    private static final int MAX_MEGABYTES = 32;

    private final byte code;

    Operation(int code) {
        this.code = (byte) code;
    }

    /** Empty for an operation of a later version. */
    static Optional<Operation> of(byte[] message) {
        return Arrays.stream(values())
                .filter(operation -> message.length > 0 && operation.code == message[0])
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

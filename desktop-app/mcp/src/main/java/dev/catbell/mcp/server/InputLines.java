package dev.catbell.mcp.server;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The lines of the input. One that is too long is passed over without being kept. */
final class InputLines {
    static final int LONGEST_MEGABYTES = 1;

    private final InputStream in;

    /** A line's bytes, which are only its beginning if it is too long. */
    @SuppressWarnings("ArrayRecordComponent") // The JSON parser takes the bytes as they are.
    record Line(byte[] bytes, boolean tooLong) {}

    InputLines(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** Null at the end of the input. */
    @Nullable
    Line next() throws IOException {
        int next = in.read();
        if (next < 0) {
            return null;
        }
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        boolean tooLong = false;
        for (; next >= 0 && next != '\n'; next = in.read()) {
            tooLong = line.size() == LONGEST_MEGABYTES << 20;
            if (!tooLong) {
                line.write(next);
            }
        }
        return new Line(line.toByteArray(), tooLong);
    }
}

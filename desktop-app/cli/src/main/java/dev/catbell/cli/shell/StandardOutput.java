package dev.catbell.cli.shell;

import static java.util.Objects.requireNonNullElse;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;

/** A writer that keeps the reason why a write failed, which {@link PrintWriter} drops. */
final class StandardOutput extends PrintWriter {
    private final Watched stream;

    StandardOutput(OutputStream stream, Charset charset) {
        this(new Watched(stream), charset);
    }

    private StandardOutput(Watched stream, Charset charset) {
        super(stream, false, charset);
        this.stream = stream;
    }

    /** The system's words for it, or nothing. */
    String failure() {
        return stream.failure;
    }

    private static final class Watched extends FilterOutputStream {
        private volatile String failure = "";

        Watched(OutputStream stream) {
            super(stream);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                failure = requireNonNullElse(e.getMessage(), "");
                throw e;
            }
        }
    }
}

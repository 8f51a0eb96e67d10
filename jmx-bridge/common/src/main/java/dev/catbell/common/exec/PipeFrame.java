package dev.catbell.common.exec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One message on the exec transport: a mark, an id, a kind, a length, the bytes and their checksum. Whatever stands
 * between two frames, such as a login script's output, is passed over. The helper runs this class, so it has no lambda.
 */
public final class PipeFrame {
    /** A Jolokia request. */
    public static final char REQUEST = 'Q';
    /** The answer to the frame with the same id. */
    public static final char REPLY = 'A';
    /** In place of a reply: a sentence. */
    public static final char FAILURE = 'F';
    /** Is answered with a reply, and shows both ends that the other is there. */
    public static final char HEARTBEAT = 'H';

    /** Its last byte is the protocol's version. */
    private static final long MARK = 0x00_63_61_74_62_65_6C_01L;

    private static final int MOST_NOISE = 1 << 20;

    private final int id;
    private final char kind;
    private final byte[] content;

    public PipeFrame(int id, char kind, byte[] content) {
        this.id = id;
        this.kind = kind;
        this.content = content;
    }

    /**
     * The next frame; null at the stream's end.
     *
     * @throws IOException if it is cut, damaged or larger than {@code mostBytes}
     */
    public static @Nullable PipeFrame read(InputStream stream, int mostBytes) throws IOException {
        long seen = -1;
        for (int passed = 0; seen != MARK; passed++) {
            int next = stream.read();
            if (next < 0) {
                return null;
            }
            if (passed > MOST_NOISE) {
                throw new IOException("more than 1 MB came that is no message");
            }
            seen = seen << Byte.SIZE | next;
        }
        DataInputStream in = new DataInputStream(stream);
        int id = in.readInt();
        char kind = (char) in.readUnsignedByte();
        int length = in.readInt();
        if (length < 0 || length > mostBytes) {
            throw new IOException("a message is larger than the limit of " + (mostBytes >> 20) + " MB");
        }
        PipeFrame frame = new PipeFrame(id, kind, new byte[length]);
        in.readFully(frame.content);
        if (in.readInt() != frame.checksum()) {
            throw new IOException("a message arrived damaged");
        }
        return frame;
    }

    /** Writes and flushes it. Threads may share the stream. */
    public void write(OutputStream stream) throws IOException {
        synchronized (stream) {
            DataOutputStream out = new DataOutputStream(stream);
            out.writeLong(MARK);
            out.writeInt(id);
            out.writeByte(kind);
            out.writeInt(content.length);
            out.write(content);
            out.writeInt(checksum());
            out.flush();
        }
    }

    /** The reply to this frame, or the failure in its place. */
    public PipeFrame answer(char answerKind, String text) {
        return new PipeFrame(id, answerKind, text.getBytes(UTF_8));
    }

    public int id() {
        return id;
    }

    public char kind() {
        return kind;
    }

    public byte[] content() {
        return content;
    }

    public String text() {
        return new String(content, UTF_8);
    }

    private int checksum() {
        CRC32 sum = new CRC32();
        sum.update(ByteBuffer.allocate(Integer.BYTES + 1)
                .putInt(id)
                .put((byte) kind)
                .array());
        sum.update(content);
        return (int) sum.getValue();
    }
}

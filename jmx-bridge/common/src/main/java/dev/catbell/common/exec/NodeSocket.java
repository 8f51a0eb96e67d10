package dev.catbell.common.exec;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/**
 * A connection on a Unix domain socket, which one thread may read while another writes. Java 17's own streams on a
 * channel share a lock, and so cannot.
 */
public final class NodeSocket implements Closeable {
    /** The name of a listener's socket, in a folder that only its user may enter. */
    public static final String FILE = "catbell.sock";

    /** The JDK keeps a direct buffer of the largest size that a thread has written. */
    private static final int SLICE = 1 << 16;

    private final SocketChannel channel;
    private final InputStream in = new BufferedInputStream(new Input());
    private final OutputStream out = new BufferedOutputStream(new Output());

    public NodeSocket(SocketChannel channel) {
        this.channel = channel;
    }

    public static NodeSocket connect(Path socket) throws IOException {
        return new NodeSocket(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
    }

    public InputStream in() {
        return in;
    }

    public OutputStream out() {
        return out;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private final class Input extends InputStream {
        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return channel.read(ByteBuffer.wrap(bytes, offset, Math.min(length, SLICE)));
        }
    }

    private final class Output extends OutputStream {
        @Override
        public void write(int one) throws IOException {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                done += channel.write(ByteBuffer.wrap(bytes, offset + done, Math.min(length - done, SLICE)));
            }
        }
    }
}

package dev.catbell.relay.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A DNS server on loopback. Every name is 127.0.0.1, and every service is on the ports that it was given. */
public final class NameServer implements AutoCloseable {
    private static final int HEADER = 12;
    private static final short SRV = 33;
    private static final short NAME_IN_QUESTION = (short) (0xc000 | HEADER);
    private static final byte[] TARGET = "\4node\4test\0".getBytes(UTF_8);

    public final List<Integer> ports = new CopyOnWriteArrayList<>();
    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());

    public NameServer() throws IOException {
        Thread thread = new Thread(this::serve, "name-server");
        thread.setDaemon(true);
        thread.start();
    }

    public String url() {
        return "dns://127.0.0.1:" + socket.getLocalPort() + "/";
    }

    @Override
    public void close() {
        socket.close();
    }

    private void serve() {
        try {
            while (true) {
                DatagramPacket question = new DatagramPacket(new byte[512], 512);
                socket.receive(question);
                byte[] answer = answer(question.getData());
                socket.send(new DatagramPacket(answer, answer.length, question.getSocketAddress()));
            }
        } catch (IOException closed) {
            // That is how it ends.
        }
    }

    private byte[] answer(byte[] question) {
        int end = HEADER;
        while (question[end] != 0) {
            end += question[end] + 1;
        }
        boolean service = question[HEADER + 1] == '_';
        List<Integer> listed = List.copyOf(ports);
        ByteBuffer out = ByteBuffer.allocate(512).put(question, 0, end + 5);
        out.putShort(2, (short) 0x8580)
                .putShort(6, (short) (service ? listed.size() : 1))
                .putInt(8, 0);
        if (service) {
            for (int port : listed) {
                record(out, SRV, 6 + TARGET.length)
                        .putInt(0)
                        .putShort((short) port)
                        .put(TARGET);
            }
        } else {
            record(out, (short) 1, 4).put(new byte[] {127, 0, 0, 1});
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static ByteBuffer record(ByteBuffer out, short type, int length) {
        return out.putShort(NAME_IN_QUESTION)
                .putShort(type)
                .putShort((short) 1)
                .putInt(0)
                .putShort((short) length);
    }
}

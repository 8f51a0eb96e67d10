package dev.catbell.relay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.relay.RelayHost;
import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.host.RelayThreads;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import org.jgroups.Address;
import org.jgroups.BytesMessage;
import org.jgroups.Message;
import org.jgroups.blocks.RequestHandler;
import org.jgroups.blocks.Response;

/** Has the host answer what members ask, each on a thread of its own. */
final class RelayRpcServer implements RequestHandler {
    private static final int MAX_AT_ONCE = 64;

    private final RelayHost host;
    private final LostMembers lost;
    private final RelayThreads threads;
    private final RelayLog log;
    private final Semaphore permits = new Semaphore(MAX_AT_ONCE);

    RelayRpcServer(RelayHost host, LostMembers lost, RelayThreads threads, RelayLog log) {
        this.lost = lost;
        this.host = host;
        this.threads = threads;
        this.log = log;
    }

    @Override
    public void handle(Message message, Response response) {
        threads.execute(() ->
                response.send(new BytesMessage(message.getSrc(), handle(message)).setFlag(Message.Flag.OOB), false));
    }

    @Override
    public byte[] handle(Message message) {
        try {
            byte[] bytes = Arrays.copyOfRange(
                    message.getArray(), message.getOffset(), message.getOffset() + message.getLength());
            MessageType type = MessageType.of(bytes).orElseThrow(RelayRpcServer::unknown);
            return MessageType.ANSWER.with(perform(type, message.getSrc(), MessageType.body(bytes)));
        } catch (RuntimeException e) {
            return MessageType.REFUSAL.with(
                    log.masked(requireNonNullElse(e.getMessage(), e.toString())).getBytes(UTF_8));
        }
    }

    private byte[] perform(MessageType type, Address sender, byte[] body) {
        return switch (type) {
            case REQUEST -> answer(body, false);
            case READ_ONLY_REQUEST -> answer(body, true);
            case STATE -> {
                host.merge(body);
                // A release that answers with nothing does not send LEAVING either.
                yield MessageType.LEAVING.with(new byte[0]);
            }
            case LEAVING -> {
                lost.leaves(sender);
                yield new byte[0];
            }
            case ANSWER, REFUSAL -> throw unknown();
        };
    }

    private byte[] answer(byte[] request, boolean readOnly) {
        if (!permits.tryAcquire()) {
            throw new IllegalStateException("That node is busy with " + MAX_AT_ONCE + " requests. Try again later.");
        }
        try {
            return host.answer(new String(request, UTF_8), readOnly).getBytes(UTF_8);
        } finally {
            permits.release();
        }
    }

    private static IllegalArgumentException unknown() {
        return new IllegalArgumentException(
                "That node does not know this kind of request. Update its listener and relay.");
    }
}

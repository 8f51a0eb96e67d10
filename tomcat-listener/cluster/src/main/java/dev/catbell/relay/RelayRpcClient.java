package dev.catbell.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.text.Durations;
import dev.catbell.relay.host.RelayThreads;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jgroups.Address;
import org.jgroups.BytesMessage;
import org.jgroups.JChannel;
import org.jgroups.Message;
import org.jgroups.Receiver;
import org.jgroups.SuspectedException;
import org.jgroups.blocks.MessageDispatcher;
import org.jgroups.blocks.RequestOptions;

/** Asks one member, and waits no longer than told. Its exceptions reach JMX clients, so they have no cause. */
final class RelayRpcClient {
    private final MessageDispatcher dispatcher;
    private final RelayThreads threads;

    RelayRpcClient(JChannel channel, RelayRpcServer server, RelayThreads threads, Receiver views) {
        this.threads = threads;
        dispatcher = new MessageDispatcher(channel, server);
        dispatcher.asyncDispatching(true);
        // It would use the JVM's common pool.
        dispatcher.asyncRspHandling(false);
        dispatcher.setReceiver(views);
    }

    byte[] call(Address member, MessageType type, byte[] body, Duration limit) {
        byte[] reply = await(member, new BytesMessage(member, type.with(body)), limit);
        if (MessageType.of(reply).equals(Optional.of(MessageType.ANSWER))) {
            return MessageType.body(reply);
        }
        throw new IllegalStateException(
                MemberAddresses.name(member) + " could not answer. " + new String(MessageType.body(reply), UTF_8));
    }

    /** Tells some members at once, and waits no longer than the limit for all of them. A failure is not reported. */
    void tell(List<Address> members, MessageType type, Duration limit) {
        CountDownLatch told = new CountDownLatch(members.size());
        for (Address member : members) {
            threads.execute(() -> {
                try {
                    call(member, type, new byte[0], limit);
                } catch (IllegalStateException away) {
                    // It learns of it from the next view.
                } finally {
                    told.countDown();
                }
            });
        }
        try {
            boolean unused = told.await(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void close() {
        dispatcher.stop();
    }

    private byte[] await(Address member, Message message, Duration limit) {
        // Sending waits while the member is behind with reading, so it too happens within the limit. Out of band, a
        // message does not queue behind a larger one.
        RequestOptions options = RequestOptions.SYNC().timeout(limit.toMillis()).flags(Message.Flag.OOB);
        FutureTask<byte[]> call = new FutureTask<>(() -> dispatcher.sendMessage(message, options));
        threads.execute(call);
        String name = MemberAddresses.name(member);
        try {
            byte[] reply = call.get(limit.toMillis(), TimeUnit.MILLISECONDS);
            if (reply == null) {
                throw noAnswer(name, limit);
            }
            return reply;
        } catch (TimeoutException e) {
            throw noAnswer(name, limit);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof TimeoutException) {
                throw noAnswer(name, limit);
            }
            throw new IllegalStateException(
                    e.getCause() instanceof SuspectedException
                            ? name + " left the relay before it answered. It has stopped, is frozen, or is cut off."
                            : "The relay could not ask " + name + ": " + e.getCause());
        } catch (CancellationException e) {
            throw new IllegalStateException("This node is leaving the relay.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The wait for " + name + " was interrupted.");
        }
    }

    private static IllegalStateException noAnswer(String name, Duration limit) {
        return new IllegalStateException("No answer from " + name + " within " + Durations.format(limit)
                + ". The node may be frozen, paused in a debugger, or cut off.");
    }
}

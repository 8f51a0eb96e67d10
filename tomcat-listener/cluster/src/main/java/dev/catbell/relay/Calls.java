package dev.catbell.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.text.Durations;
import dev.catbell.relay.host.RelayThreads;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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
final class Calls {
    private final MessageDispatcher dispatcher;
    private final RelayThreads threads;

    Calls(JChannel channel, Answers answers, RelayThreads threads, Receiver views) {
        this.threads = threads;
        dispatcher = new MessageDispatcher(channel, answers);
        dispatcher.asyncDispatching(true);
        // It would use the JVM's common pool.
        dispatcher.asyncRspHandling(false);
        dispatcher.setReceiver(views);
    }

    byte[] call(Address member, Operation operation, byte[] body, Duration limit) {
        byte[] reply = await(member, new BytesMessage(member, operation.with(body)), limit);
        if (Operation.of(reply).equals(Optional.of(Operation.ANSWER))) {
            return Operation.body(reply);
        }
        throw new IllegalStateException(
                Members.name(member) + " could not answer. " + new String(Operation.body(reply), UTF_8));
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
        String name = Members.name(member);
        try {
            byte[] reply = call.get(limit.toMillis(), TimeUnit.MILLISECONDS);
            if (reply == null) {
                throw silent(name, limit);
            }
            return reply;
        } catch (TimeoutException e) {
            throw silent(name, limit);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof TimeoutException) {
                throw silent(name, limit);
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

    private static IllegalStateException silent(String name, Duration limit) {
        return new IllegalStateException("No answer from " + name + " within " + Durations.format(limit)
                + ". The node may be frozen, paused in a debugger, or cut off.");
    }
}

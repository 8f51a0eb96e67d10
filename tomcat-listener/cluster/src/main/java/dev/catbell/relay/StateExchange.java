package dev.catbell.relay;

import dev.catbell.api.relay.RelayHost;
import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.host.RelayThreads;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jgroups.Address;

/**
 * Sends the host's state to every other member. Each has a thread of its own and one state on its way at most, so a
 * frozen member delays no other, and a burst of changes does not pile up.
 */
final class StateExchange {
    private static final Duration RESEND_INTERVAL = Duration.ofSeconds(30);
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final Duration RETRY = Duration.ofSeconds(3);

    private final RelayHost host;
    private final RelayRpcClient rpc;
    private final LostMembers lost;
    private final RelayThreads threads;
    private final RelayLog log;
    private final Map<Address, StateSender> senders = new ConcurrentHashMap<>();

    StateExchange(RelayHost host, RelayRpcClient rpc, LostMembers lost, RelayThreads threads, RelayLog log) {
        this.host = host;
        this.rpc = rpc;
        this.lost = lost;
        this.threads = threads;
        this.log = log;
    }

    /** Those who stay are told again too: they may have been on the far side of a partition. */
    synchronized void setMembers(List<Address> others) {
        List<StateSender> before = List.copyOf(senders.values());
        senders.keySet().retainAll(others);
        before.forEach(StateSender::wake);
        for (Address member : others) {
            StateSender sender = new StateSender(member);
            if (senders.putIfAbsent(member, sender) == null) {
                threads.execute(sender);
            }
        }
    }

    void sendToAll() {
        senders.values().forEach(StateSender::wake);
    }

    private final class StateSender implements Runnable {
        private final Address member;
        private final Semaphore pending = new Semaphore(0);

        StateSender(Address member) {
            this.member = member;
        }

        void wake() {
            pending.release();
        }

        @Override
        public void run() {
            try {
                while (wanted()) {
                    Duration pause = send() ? RESEND_INTERVAL : RETRY;
                    if (pending.tryAcquire(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                        pending.drainPermits();
                    }
                }
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            }
        }

        private boolean wanted() {
            return equals(senders.get(member));
        }

        private boolean send() {
            try {
                if (rpc.call(member, MessageType.STATE, host.sharedState(), TIMEOUT).length > 0) {
                    lost.willSayWhenLeaving(member);
                }
                return true;
            } catch (RuntimeException e) {
                if (wanted()) {
                    log.warn("state", "The relay could not pass on the changes, and keeps trying. " + e.getMessage());
                }
                return false;
            }
        }
    }
}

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
    private static final Duration SAFETY_NET = Duration.ofSeconds(30);
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration RETRY = Duration.ofSeconds(3);

    private final RelayHost host;
    private final Calls calls;
    private final RelayThreads threads;
    private final RelayLog log;
    private final Map<Address, Feed> feeds = new ConcurrentHashMap<>();

    StateExchange(RelayHost host, Calls calls, RelayThreads threads, RelayLog log) {
        this.host = host;
        this.calls = calls;
        this.threads = threads;
        this.log = log;
    }

    /** Those who stay are told again too: they may have been on the far side of a partition. */
    synchronized void setMembers(List<Address> others) {
        List<Feed> before = List.copyOf(feeds.values());
        feeds.keySet().retainAll(others);
        before.forEach(Feed::wake);
        for (Address member : others) {
            Feed feed = new Feed(member);
            if (feeds.putIfAbsent(member, feed) == null) {
                threads.execute(feed);
            }
        }
    }

    void tellAll() {
        feeds.values().forEach(Feed::wake);
    }

    private final class Feed implements Runnable {
        private final Address member;
        private final Semaphore news = new Semaphore(0);

        Feed(Address member) {
            this.member = member;
        }

        void wake() {
            news.release();
        }

        @Override
        public void run() {
            try {
                while (wanted()) {
                    Duration pause = send() ? SAFETY_NET : RETRY;
                    if (news.tryAcquire(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                        news.drainPermits();
                    }
                }
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            }
        }

        private boolean wanted() {
            return equals(feeds.get(member));
        }

        private boolean send() {
            try {
                calls.call(member, Operation.STATE, host.sharedState(), PATIENCE);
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

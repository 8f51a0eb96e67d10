package dev.catbell.relay;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.relay.LostMember;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jgroups.Address;

/**
 * Tells members that fell out from those that left. One that leaves says so. Where its release does not, only a long
 * silence is evidence.
 */
final class LostMembers {
    private static final int MOST_KEPT = 50;

    private final LongSupplier nanos;
    private final long silenceNanos;
    private final Map<Address, Long> heardAt = new ConcurrentHashMap<>();
    private final Map<Address, Long> joinedAt = new HashMap<>();
    private final Set<Address> polite = new HashSet<>();
    private final Set<Address> leaving = new HashSet<>();
    /** When each was last heard, the oldest loss first. */
    private final Map<Address, Long> lost = new LinkedHashMap<>();

    LostMembers(LongSupplier nanos, Duration silence) {
        this.nanos = nanos;
        silenceNanos = silence.toNanos();
    }

    void heard(Address member) {
        heardAt.replace(member, nanos.getAsLong());
    }

    synchronized void willSayWhenLeaving(Address member) {
        if (joinedAt.containsKey(member)) {
            polite.add(member);
        }
    }

    synchronized void leaves(Address member) {
        if (joinedAt.containsKey(member)) {
            leaving.add(member);
        }
        lost.remove(member);
    }

    /** Takes the present members, and gives those that have only now been lost. */
    synchronized List<Address> accept(List<Address> view) {
        long now = nanos.getAsLong();
        for (Address member : view) {
            joinedAt.putIfAbsent(member, now);
            heardAt.putIfAbsent(member, now);
        }
        List<Address> gone = joinedAt.keySet().stream()
                .filter(member -> !view.contains(member))
                .toList();
        for (Address member : gone) {
            joinedAt.remove(member);
            long heard = requireNonNull(heardAt.remove(member));
            boolean wouldHaveSaidSo = polite.remove(member);
            if (!leaving.remove(member) && (wouldHaveSaidSo || now - heard >= silenceNanos)) {
                lost.put(member, heard);
            }
        }
        // A restart is a new member of the same name, and may join before the old one is dropped.
        lost.entrySet()
                .removeIf(loss -> joinedAt.entrySet().stream()
                        .anyMatch(member -> member.getValue() - loss.getValue() > 0
                                && MemberAddresses.name(member.getKey()).equals(MemberAddresses.name(loss.getKey()))));
        while (lost.size() > MOST_KEPT) {
            lost.remove(lost.keySet().iterator().next());
        }
        return gone.stream().filter(lost::containsKey).toList();
    }

    synchronized List<LostMember> list() {
        long now = nanos.getAsLong();
        return lost.entrySet().stream()
                .map(loss -> new LostMember(
                        MemberAddresses.id(loss.getKey()),
                        MemberAddresses.name(loss.getKey()),
                        TimeUnit.NANOSECONDS.toMillis(now - loss.getValue())))
                .toList();
    }
}

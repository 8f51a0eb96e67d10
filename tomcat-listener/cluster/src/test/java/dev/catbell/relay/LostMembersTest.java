package dev.catbell.relay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.relay.LostMember;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jgroups.Address;
import org.junit.jupiter.api.Test;

class LostMembersTest {
    private final AtomicLong seconds = new AtomicLong();
    private final LostMembers lost =
            new LostMembers(() -> TimeUnit.SECONDS.toNanos(seconds.get()), Duration.ofSeconds(8));
    private final Address self = MemberAddresses.newAddress("backoffice");
    private final Address shop = MemberAddresses.newAddress("shop");

    @Test
    void aMemberThatSaysSoHasLeft_andOneOfAnEarlierReleaseThatWasJustHeard() {
        Address released = MemberAddresses.newAddress("released");
        Address crashed = MemberAddresses.newAddress("crashed");
        List<Address> all = List.of(self, shop, released, crashed);
        lost.accept(all);
        seconds.set(60);
        all.forEach(lost::heard);
        List.of(shop, crashed).forEach(lost::willSayWhenLeaving);
        lost.leaves(shop);
        seconds.set(62);

        assertThat(lost.accept(List.of(self))).containsExactly(crashed);
    }

    @Test
    void aSilentOneIsLostUntilItMergesBack() {
        lost.accept(List.of(self, shop));
        seconds.set(12);
        lost.accept(List.of(self));
        assertThat(lost.list()).containsExactly(new LostMember(MemberAddresses.id(shop), "shop", 12_000));

        lost.accept(List.of(self, shop));
        assertThat(lost.list()).isEmpty();
    }

    @Test
    void aRestartThatJoinsBeforeTheOldOneIsDroppedIsBack_butAnOlderNamesakeIsNot() {
        Address restarted = MemberAddresses.newAddress("shop");
        Address namesake = MemberAddresses.newAddress("shop");
        lost.accept(List.of(self, shop, namesake));
        seconds.set(5);
        lost.accept(List.of(self, shop, namesake, restarted));
        seconds.set(12);
        assertThat(lost.accept(List.of(self, namesake, restarted))).isEmpty();

        lost.heard(restarted);
        seconds.set(30);
        assertThat(lost.accept(List.of(self, namesake))).containsExactly(restarted);
    }
}

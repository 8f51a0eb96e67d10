package dev.catbell.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.relay.RelayMember;
import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.testing.Patience;
import dev.catbell.relay.testing.RelayFixture;
import java.io.IOException;
import java.util.Base64;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ForwardingIT extends RelayFixture {
    private final FakeHost a = host("a");
    private final FakeHost b = host("b");

    @Test
    void eachMemberAnswersAndKnowsWhetherItMayWrite() throws IOException {
        String longName = "Käufer-🛒-" + "語".repeat(54);
        joinByList(a, b, host(longName));

        assertThat(a.ask("b", "größe 🛒")).isEqualTo("b does größe 🛒");
        assertThat(a.relay().forwardRead(a.idOf("b"), "x", 60_000)).isEqualTo("b reads x");
        assertThat(a.ask("a", "")).isEqualTo("a does ");
        assertThat(b.ask(longName, "y")).isEqualTo(longName + " does y");
        assertThat(b.relay().getMembers())
                .filteredOn(RelayMember::self)
                .containsExactly(new RelayMember(a.idOf("b"), "b", true));
        assertThat(a.log).noneMatch(line -> line.startsWith("WARNING"));
    }

    @Test
    @Tag("matrix")
    void aLargeReplyArrivesWholeAndOneOverTheLimitIsRefused() throws IOException {
        byte[] noise = new byte[15 << 20];
        new Random(1).nextBytes(noise);
        String large = Base64.getEncoder().encodeToString(noise);
        b.answers = request -> request.equals("large") ? large : large + large;
        joinByList(a, b);

        assertThat(a.ask("b", "large").equals("b does " + large)).isTrue();
        assertThatThrownBy(() -> a.ask("b", "huge")).hasMessageContainingAll("b could not answer", "at most 32 MB");
    }

    @Test
    @Tag("matrix")
    void slowRequestsHoldUpNoOtherUntilThereAreTooMany() throws Exception {
        Semaphore gate = new Semaphore(0);
        b.answers = request -> {
            gate.acquireUninterruptibly(request.equals("slow") ? 1 : 0);
            return request;
        };
        joinByList(a, b);
        try {
            startSlowRequests(63);
            assertThat(a.ask("b", "quick")).isEqualTo("b does quick");

            startSlowRequests(1);
            assertThatThrownBy(() -> a.ask("b", "quick")).hasMessageContaining("busy with 64 requests");
            a.learn("undo");
            b.awaitFacts("undo");
        } finally {
            gate.release(64);
        }
    }

    @Test
    void failuresAreJdkExceptionsThatNameTheCause() throws IOException {
        b.answers = request -> {
            throw new IllegalStateException("Broken by " + FakeHost.SECRET);
        };
        joinByList(a, b);
        String id = a.idOf("b");

        assertThatThrownBy(() -> a.ask("b", "x"))
                .isExactlyInstanceOf(IllegalStateException.class)
                .hasMessage("b could not answer. Broken by ********")
                .hasNoCause();
        assertThatThrownBy(() -> a.relay().forward(id, "x", 0)).hasMessageContaining("above 0 ms");
        assertThatThrownBy(() -> a.relay().forward(id, null, 1)).hasMessageContaining("Give a Jolokia request");
        b.close();
        a.awaitMembers("a");
        assertThatThrownBy(() -> a.relay().forward(id, "x", 1000)).hasMessageContaining("no such member");
    }

    private void startSlowRequests(int count) {
        int expected = b.requests.size() + count;
        for (int i = 0; i < count; i++) {
            assertThatThrownBy(() -> a.relay().forward(a.idOf("b"), "slow", 1))
                    .hasMessageContaining("No answer from b within 1 ms");
        }
        Patience.eventually(() -> assertThat(b.requests).hasSize(expected));
    }
}

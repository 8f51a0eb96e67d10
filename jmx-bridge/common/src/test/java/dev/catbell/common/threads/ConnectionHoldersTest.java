package dev.catbell.common.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConnectionHoldersTest {
    private static final String OWN = "shop.Orders.place(Orders.java:7)";
    private static final String TRANSACTION =
            "org.springframework.transaction.interceptor.TransactionAspectSupport.invokeWithinTransaction(TransactionAspectSupport.java:380)";
    private static final String BEGIN =
            "org.springframework.transaction.support.AbstractPlatformTransactionManager.getTransaction(AbstractPlatformTransactionManager.java:405)";
    private static final ConnectionHolders.Threads JOB = threads("job", 1, "sleeping", "shop.Job.run(Job.java:3)");

    @Test
    void theDriverIsSure_aTransactionIsAGuess_andBystandersAreLeftOutOnceAllIsExplained() {
        ConnectionHolders holders = ConnectionHolders.among(
                List.of(
                        JOB,
                        threads("paying", 3, "waiting on a socket", OWN, TRANSACTION),
                        threads(
                                "querying",
                                1,
                                "waiting on the database",
                                "org.postgresql.jdbc.PgPreparedStatement.executeQuery(PgPreparedStatement.java:137)",
                                OWN)),
                4);

        assertThat(holders.holders())
                .extracting(ConnectionHolders.Holder::sign)
                .containsExactly(ConnectionHolders.Sign.STATEMENT, ConnectionHolders.Sign.TRANSACTION);
        assertThat(holders.describe(4, 1))
                .contains("held by querying", "paying and 2 more", "a guess: inside a transaction")
                .doesNotContain("cannot tell");
        assertThat(holders.describe(6, 2)).contains("cannot tell who holds the other 2", "from which pool");
    }

    @Test
    void aThreadThatWaitsToBeginItsTransactionHoldsNone_unlessItIsInsideAnother() {
        ConnectionHolders holders = ConnectionHolders.among(
                List.of(
                        threads("first", 5, ConnectionHolders.WAITS_FOR_POOL, BEGIN, TRANSACTION, OWN),
                        threads("second", 2, ConnectionHolders.WAITS_FOR_POOL, BEGIN, TRANSACTION, OWN, TRANSACTION)),
                2);

        assertThat(holders.holders())
                .singleElement()
                .satisfies(holder ->
                        assertThat(holder.describe()).contains("second and 1 more", "asking for a second one"));
    }

    @Test
    void withoutASignItSaysThatItCannotTell() {
        assertThat(ConnectionHolders.among(List.of(JOB), 30).describe(30, 1))
                .contains("may be held by job", "a guess", "cannot tell who holds them");
        assertThat(ConnectionHolders.among(List.of(), 30).describe(30, 1)).startsWith("Catbell cannot tell who holds");
    }

    private static ConnectionHolders.Threads threads(String name, int count, String activity, String... frames) {
        String own = Stream.of(frames)
                .filter(frame -> frame.startsWith("shop."))
                .findFirst()
                .orElseThrow();
        return new ConnectionHolders.Threads(
                count, List.of(name), activity, own, true, activity + " in " + own, List.of(frames));
    }
}

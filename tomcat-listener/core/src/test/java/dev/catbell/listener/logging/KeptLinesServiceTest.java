package dev.catbell.listener.logging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.logging.ChangeMatches;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.logging.RequestCondition;
import dev.catbell.common.logging.RequestLevel;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.requests.MarkedRequests;
import dev.catbell.listener.requests.RequestTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.catalina.core.StandardServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class KeptLinesServiceTest {
    private final AtomicLong nanos = new AtomicLong();
    private final List<Change> changes = new ArrayList<>();
    private final Fuses fuses = new Fuses(nanos::get);
    private final Scopes scopes = new Scopes(getClass().getClassLoader());
    private final LogPipeline pipeline =
            new LogPipeline(new LogStores(scopes), scopes, KnownSecrets::new, fuses, new ServerLog());
    private final RequestTracker tracker = new RequestTracker(new StandardServer(), fuses);
    private final KeptLinesService kept = new KeptLinesService(
            () -> changes, tracker, new MarkedRequests(tracker, scopes, fuses), pipeline, fuses, nanos::get);

    @AfterEach
    void detach() {
        kept.close();
        pipeline.close();
    }

    @Test
    void aChangeIsRememberedForAnHourAfterItsEnd_withoutItsSecret() {
        RequestLevel level = new RequestLevel("shop", LogLevel.DEBUG, RequestCondition.parse("cookie:visitor=s3cret"));
        changes.add(new Change(
                "a1",
                ChangeKinds.REQUEST_LOG,
                level.key(),
                level.value(),
                List.of(),
                List.of(),
                "",
                "ada",
                1,
                1,
                Lifetime.RESTART,
                0,
                0));
        afterMinutes(0);
        afterMinutes(600);
        assertThat(kept.getMatches())
                .containsExactly(
                        new ChangeMatches("a1", "shop at DEBUG, only for cookie:visitor=********", false, 0, 0));

        changes.clear();
        afterMinutes(0);
        afterMinutes(59);
        assertThat(kept.getMatches()).extracting(ChangeMatches::ended).containsExactly(true);

        afterMinutes(2);
        assertThat(kept.getMatches()).isEmpty();
        assertThat(kept.read("a1", 0).matches()).isNull();
    }

    private void afterMinutes(long minutes) {
        nanos.addAndGet(TimeUnit.MINUTES.toNanos(minutes));
        kept.followChanges();
    }
}

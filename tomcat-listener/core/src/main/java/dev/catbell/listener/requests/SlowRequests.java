package dev.catbell.listener.requests;

import dev.catbell.api.requests.ServedRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** The slowest recent requests. One route cannot crowd out the others. */
final class SlowRequests {

    private static final int MOST = 50;
    private static final int MOST_OF_A_ROUTE = 10;
    private static final long KEPT_MILLIS = TimeUnit.MINUTES.toMillis(15);
    private static final Comparator<ServedRequest> BY_TIME = Comparator.comparingLong(ServedRequest::millis);

    private final LongSupplier clock;
    private final List<ServedRequest> kept = new ArrayList<>();

    SlowRequests(LongSupplier clock) {
        this.clock = clock;
    }

    synchronized void add(ServedRequest request) {
        forgetOld();
        kept.add(request);
        List<ServedRequest> sameRoute = kept.stream()
                .filter(other -> !request.route().isEmpty() && other.route().equals(request.route()))
                .toList();
        if (sameRoute.size() > MOST_OF_A_ROUTE) {
            kept.remove(Collections.min(sameRoute, BY_TIME));
        } else if (kept.size() > MOST) {
            kept.remove(Collections.min(kept, BY_TIME));
        }
    }

    synchronized List<ServedRequest> slowestFirst() {
        forgetOld();
        return kept.stream().sorted(BY_TIME.reversed()).toList();
    }

    private void forgetOld() {
        long oldest = clock.getAsLong() - KEPT_MILLIS;
        kept.removeIf(request -> request.began() + request.millis() < oldest);
    }
}

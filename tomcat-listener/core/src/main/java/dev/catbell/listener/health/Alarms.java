package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.common.notice.HealthEvent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells of alarms: each goes into the history, and a bout of trouble rings once, however it comes and goes. */
final class Alarms {

    private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(5);
    private static final long RECOVERY_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final Listener listener;
    private final Map<List<String>, Raised> raised = new LinkedHashMap<>();
    private volatile List<HealthFinding> current = List.of();
    private @Nullable Long lastTrouble;

    /** Hears of each alarm's beginning, and of the end of the last. */
    @FunctionalInterface
    interface Listener {
        void tell(HealthEvent event, String title, String evidence);
    }

    private record Raised(HealthFinding finding, long seenAt) {}

    Alarms(Listener listener) {
        this.listener = listener;
    }

    List<HealthFinding> current() {
        return current;
    }

    void update(long nanos, List<HealthFinding> findings) {
        boolean troubledBefore = !raised.isEmpty();
        boolean deadlockedBefore = raised.values().stream().anyMatch(alarm -> isDeadlock(alarm.finding()));
        List<HealthFinding> fresh = new ArrayList<>();
        for (HealthFinding finding : findings) {
            if (finding.alarm()
                    && raised.put(List.of(finding.kind(), finding.subject()), new Raised(finding, nanos)) == null) {
                fresh.add(finding);
            }
        }
        raised.values().removeIf(alarm -> nanos - alarm.seenAt() >= RECOVERY_NANOS);
        // Set before the history is written, since an app asks for the alarms when it sees a new entry.
        current = raised.values().stream().map(Raised::finding).toList();

        boolean mayRing = lastTrouble == null || nanos - lastTrouble >= QUIET_NANOS;
        for (HealthFinding finding : fresh) {
            // A deadlock never ends, so it is news even in the middle of other trouble.
            boolean rings = mayRing || (isDeadlock(finding) && !deadlockedBefore);
            listener.tell(rings ? HealthEvent.ALARM : HealthEvent.FURTHER_ALARM, finding.title(), finding.evidence());
            mayRing = false;
            deadlockedBefore |= isDeadlock(finding);
        }
        if (raised.values().stream().anyMatch(alarm -> !isDeadlock(alarm.finding())) || !fresh.isEmpty()) {
            lastTrouble = nanos;
        }
        if (troubledBefore && raised.isEmpty()) {
            listener.tell(HealthEvent.RECOVERED, "No alarm is left", "");
        }
    }

    private static boolean isDeadlock(HealthFinding finding) {
        return finding.kind().equals("deadlock");
    }
}

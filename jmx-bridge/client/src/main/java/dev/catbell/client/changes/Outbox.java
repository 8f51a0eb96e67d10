package dev.catbell.client.changes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.changes.Undo;
import dev.catbell.client.env.Environment;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.secrets.Secrets;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What this machine still owes the nodes of one environment: timed and kept changes, undos, and writes whose outcome
 * is unknown. A secret is never stored; it is held in memory for as long as the app runs. The file has such a change
 * with its value masked, so that it can still be undone.
 */
final class Outbox {
    /** Twice the changes that a node takes. One undo is never cut, however many it names. */
    static final int MAX_UNDOS = 20_000;

    private static final Duration UNKNOWN_OUTCOME_LIFE = Duration.ofDays(7);

    private final OutboxFile file;
    private final Clock clock;
    private final Map<String, PendingChange> secrets = new ConcurrentHashMap<>();

    /** A change, and when its time left was true. */
    record PendingChange(Change change, long since) {
        Change asOf(long now) {
            return change.lifetime() == Lifetime.TIMED
                    ? change.withTimeLeft(change.revision(), change.remainingMillis() - (now - since))
                    : change;
        }

        boolean alive(long now) {
            return change.lifetime() != Lifetime.TIMED || asOf(now).remainingMillis() > 0;
        }
    }

    /** A change that was sent to one start of a node without an answer. A secret value is masked. */
    record UnknownOutcome(String node, String startId, Change change) {}

    record Content(
            List<PendingChange> changes,
            List<Undo> undos,
            @JsonProperty("doubts") List<UnknownOutcome> unknownOutcomes) {}

    Outbox(CatbellHome home, Environment environment, Clock clock) {
        String name = URLEncoder.encode(environment.name().toLowerCase(Locale.ROOT), UTF_8);
        this.file = new OutboxFile(home.resolve("outbox").resolve(name + ".json"));
        this.clock = clock;
    }

    /** The timed and kept changes that have not ended, with their time left as of now. */
    List<Change> changes() {
        long now = clock.millis();
        return Stream.concat(file.read().changes().stream(), secrets.values().stream())
                .filter(pending -> pending.alive(now) && !isMasked(pending.change()))
                .map(pending -> pending.asOf(now))
                .toList();
    }

    /** Like {@link #changes}, for those whose secret a node has taken. They cannot be sent, but they can be ended. */
    List<Change> maskedChanges() {
        long now = clock.millis();
        return file.read().changes().stream()
                .filter(pending -> pending.alive(now) && isMasked(pending.change()))
                .map(pending -> pending.asOf(now))
                .toList();
    }

    /** Sets a damaged file aside, and gives a sentence for each time that this was done since the last call. */
    List<String> repair() {
        file.repair();
        return file.takeReports();
    }

    private static boolean isMasked(Change change) {
        return Secrets.MASK.equals(change.value());
    }

    /** The ids of all that a node may still get from this machine, or may have got without saying so. */
    List<String> unfinishedIds() {
        return unfinished().map(Change::id).distinct().toList();
    }

    /** A new change must be stamped above these, even if no node that answers has heard of them. */
    long highestStamp() {
        return unfinished()
                .mapToLong(change -> Math.max(change.stamp(), change.revision()))
                .max()
                .orElse(0);
    }

    private Stream<Change> unfinished() {
        return Stream.of(
                        changes().stream(),
                        maskedChanges().stream(),
                        unknownOutcomes().stream().map(UnknownOutcome::change))
                .flatMap(some -> some);
    }

    boolean isSecret(Change change) {
        return secrets.containsKey(change.id());
    }

    List<Undo> undos() {
        return file.read().undos();
    }

    List<UnknownOutcome> unknownOutcomes() {
        return file.read().unknownOutcomes();
    }

    /** Adds changes, or replaces them after an extension. */
    void recordChanges(List<Change> changes, Predicate<Change> secret) {
        long now = clock.millis();
        changes.stream().filter(secret).forEach(change -> secrets.put(change.id(), new PendingChange(change, now)));
        List<PendingChange> open = changes.stream()
                .filter(secret.negate())
                .map(change -> new PendingChange(change, now))
                .toList();
        Set<String> ids = changes.stream().map(Change::id).collect(Collectors.toSet());
        file.update(old -> new Content(
                Stream.concat(
                                old.changes().stream()
                                        .filter(pending -> pending.alive(now)
                                                && !ids.contains(
                                                        pending.change().id())),
                                open.stream())
                        .toList(),
                old.undos(),
                old.unknownOutcomes()));
    }

    /** Drops the changes that these undos name, and remembers the undos. */
    void recordUndos(Collection<Undo> undos) {
        Set<String> ids = undos.stream().map(Undo::id).collect(Collectors.toSet());
        secrets.keySet().removeIf(id -> ChangeIds.namedBy(ids, id));
        file.update(old -> {
            List<Undo> all = Stream.concat(
                            old.undos().stream().filter(undo -> !ids.contains(undo.id())), undos.stream())
                    .toList();
            return new Content(
                    old.changes().stream()
                            .filter(pending ->
                                    !ChangeIds.namedBy(ids, pending.change().id()))
                            .toList(),
                    all.subList(Math.max(0, all.size() - Math.max(MAX_UNDOS, undos.size())), all.size()),
                    old.unknownOutcomes().stream()
                            .filter(unknown ->
                                    !ChangeIds.namedBy(ids, unknown.change().id()))
                            .toList());
        });
    }

    void recordUnknownOutcomes(List<UnknownOutcome> unknownOutcomes) {
        long oldest = clock.millis() - UNKNOWN_OUTCOME_LIFE.toMillis();
        file.update(old -> new Content(
                old.changes(),
                old.undos(),
                Stream.concat(
                                old.unknownOutcomes().stream()
                                        .filter(unknown -> unknown.change().time() > oldest),
                                unknownOutcomes.stream())
                        .toList()));
    }

    void forgetUnknownOutcomes(Set<UnknownOutcome> unknownOutcomes) {
        file.update(old -> new Content(
                old.changes(),
                old.undos(),
                old.unknownOutcomes().stream()
                        .filter(unknown -> !unknownOutcomes.contains(unknown))
                        .toList()));
    }
}

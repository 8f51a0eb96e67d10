package dev.catbell.client.changes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.changes.Undo;
import dev.catbell.client.env.Environment;
import dev.catbell.client.store.StoredFile;
import dev.catbell.common.files.CatbellHome;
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
 * is unknown. A change with a secret is never stored; it is held in memory for as long as the app runs.
 */
final class Outbox {
    private static final int VERSION = 1;
    private static final int MAX_UNDOS = 5000;
    private static final Duration DOUBT_LIFE = Duration.ofDays(7);

    private final StoredFile<Content> file;
    private final Clock clock;
    private final Map<String, Held> secrets = new ConcurrentHashMap<>();

    /** A change, and when its time left was true. */
    record Held(Change change, long since) {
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
    record Doubt(String node, String startId, Change change) {}

    record Content(List<Held> changes, List<Undo> undos, List<Doubt> doubts) {}

    Outbox(CatbellHome home, Environment environment, Clock clock) {
        String name = URLEncoder.encode(environment.name().toLowerCase(Locale.ROOT), UTF_8);
        this.file = new StoredFile<>(
                home.resolve("outbox").resolve(name + ".json"),
                Content.class,
                VERSION,
                new Content(List.of(), List.of(), List.of()));
        this.clock = clock;
    }

    /** The timed and kept changes that have not ended, with their time left as of now. */
    List<Change> changes() {
        long now = clock.millis();
        return Stream.concat(file.read().changes().stream(), secrets.values().stream())
                .filter(held -> held.alive(now))
                .map(held -> held.asOf(now))
                .toList();
    }

    boolean isSecret(Change change) {
        return secrets.containsKey(change.id());
    }

    List<Undo> undos() {
        return file.read().undos();
    }

    List<Doubt> doubts() {
        return file.read().doubts();
    }

    /** Adds changes, or replaces them after an extension. */
    void hold(List<Change> changes, Predicate<Change> secret) {
        long now = clock.millis();
        changes.stream().filter(secret).forEach(change -> secrets.put(change.id(), new Held(change, now)));
        List<Held> open = changes.stream()
                .filter(secret.negate())
                .map(change -> new Held(change, now))
                .toList();
        Set<String> ids = changes.stream().map(Change::id).collect(Collectors.toSet());
        file.update(old -> new Content(
                Stream.concat(
                                old.changes().stream()
                                        .filter(held -> held.alive(now)
                                                && !ids.contains(held.change().id())),
                                open.stream())
                        .toList(),
                old.undos(),
                old.doubts()));
    }

    /** Drops the changes that these undos name, and remembers the undos. */
    void undone(Collection<Undo> undos) {
        Set<String> ids = undos.stream().map(Undo::id).collect(Collectors.toSet());
        secrets.keySet().removeIf(id -> ChangeIds.namedBy(ids, id));
        file.update(old -> {
            List<Undo> all = Stream.concat(
                            old.undos().stream().filter(undo -> !ids.contains(undo.id())), undos.stream())
                    .toList();
            return new Content(
                    old.changes().stream()
                            .filter(held ->
                                    !ChangeIds.namedBy(ids, held.change().id()))
                            .toList(),
                    all.subList(Math.max(0, all.size() - MAX_UNDOS), all.size()),
                    old.doubts().stream()
                            .filter(doubt ->
                                    !ChangeIds.namedBy(ids, doubt.change().id()))
                            .toList());
        });
    }

    void doubt(List<Doubt> doubts) {
        long oldest = clock.millis() - DOUBT_LIFE.toMillis();
        file.update(old -> new Content(
                old.changes(),
                old.undos(),
                Stream.concat(
                                old.doubts().stream()
                                        .filter(doubt -> doubt.change().time() > oldest),
                                doubts.stream())
                        .toList()));
    }

    void settled(Set<Doubt> doubts) {
        file.update(old -> new Content(
                old.changes(),
                old.undos(),
                old.doubts().stream().filter(doubt -> !doubts.contains(doubt)).toList()));
    }
}

package dev.catbell.listener.exceptions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.common.CatbellException;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.state.StateFolder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The groups that this node saw before its last start. The file holds digests only. */
final class KnownExceptions {
    static final String FILE = "exceptions.properties";
    private static final int REMEMBERED = 5000;
    private static final long BETWEEN_WRITES_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final StateFolder folder;

    /** Those of earlier runs and of this one. The one that no run has seen for longest comes first. */
    private final Set<String> all = new LinkedHashSet<>();

    private @Nullable Set<String> earlier;
    private boolean loaded;
    private boolean behind;
    private long nextWrite = System.nanoTime();

    KnownExceptions(StateFolder folder) {
        this.folder = folder;
    }

    synchronized ExceptionGroup.Novelty noveltyOf(String fingerprint) {
        load();
        if (earlier == null) {
            return ExceptionGroup.Novelty.UNKNOWN;
        }
        return earlier.contains(fingerprint) ? ExceptionGroup.Novelty.KNOWN : ExceptionGroup.Novelty.NEW;
    }

    /** Notes this run's groups, and writes the file if it lacks one: every few seconds, and at the end. */
    synchronized void remember(List<String> fingerprints, boolean atEnd) {
        load();
        for (String fingerprint : fingerprints) {
            behind |= !all.remove(fingerprint);
            all.add(fingerprint);
        }
        while (all.size() > REMEMBERED) {
            all.remove(all.iterator().next());
        }
        if (behind && (atEnd || System.nanoTime() - nextWrite >= 0)) {
            nextWrite = System.nanoTime() + BETWEEN_WRITES_NANOS;
            try {
                folder.replace(FILE, ("version=1\nseen=" + String.join(",", all) + "\n").getBytes(UTF_8));
                behind = false;
            } catch (CatbellException reportedByTheDoctor) {
                // The next run then cannot tell what is new.
            }
        }
    }

    private void load() {
        if (loaded) {
            return;
        }
        loaded = true;
        Properties values = new Properties();
        try {
            values.load(new ByteArrayInputStream(folder.read(FILE)));
        } catch (IOException | IllegalArgumentException | CatbellException damaged) {
            values.clear();
        }
        String seen = values.getProperty("seen");
        if ("1".equals(values.getProperty("version")) && seen != null) {
            all.addAll(ListenerSettings.split(seen));
            earlier = Set.copyOf(all);
        } else {
            // Even an empty file tells the next run that this one saw nothing.
            behind = true;
        }
    }
}

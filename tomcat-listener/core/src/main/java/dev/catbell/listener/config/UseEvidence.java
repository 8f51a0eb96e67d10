package dev.catbell.listener.config;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.common.config.ValueUse;
import dev.catbell.listener.changes.EnforcementProblem;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What speaks for and against the applications using the value of one change, and the verdict on it. */
final class UseEvidence {
    private static final int MOST_NAMED = 4;

    private final Change change;
    private final ConfigHost host;
    private final Set<String> obstacles = new LinkedHashSet<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private final Set<String> proofs = new LinkedHashSet<>();
    private final Set<String> stale = new TreeSet<>();
    private final Set<String> fresh = new TreeSet<>();
    private boolean missedStart;

    /** A parent context runs before its child has a name. */
    private boolean heldInParent;

    UseEvidence(Change change, ConfigHost host) {
        this.change = change;
        this.host = host;
    }

    /** Something that keeps the value from being used, also after a restart. */
    void obstacle(String sentence) {
        obstacles.add(sentence);
    }

    /** Something that could not be found out. */
    void doubt(String sentence) {
        doubts.add(sentence);
    }

    /**
     * Weighs one key.
     *
     * @param startedUnder whether the change was there before the key's application started
     */
    void add(ChangedKey key, Optional<LiveCounterparts.Result> live, Optional<String> ignored, boolean startedUnder) {
        live.ifPresent(result -> (result.taken() ? proofs : obstacles).add(result.sentence()));
        ignored.ifPresent(obstacles::add);
        List<ValueHolders.Holder> holders = key.holders().stream()
                // Those that only passed the value on to the counterpart no longer matter.
                .filter(holder -> live.isEmpty() || holder.way() == ValueHolders.Way.PLACEHOLDER)
                .toList();
        if (holders.isEmpty()) {
            key.context().spellingsOf(change.key()).stream()
                    .flatMap(name -> key.store().readerOf(name).stream())
                    .findFirst()
                    .filter(reader -> live.isEmpty())
                    .ifPresent(reader -> proofs.add(reader + " has read it since the change."));
            return;
        }
        Optional<String> file = BootKeys.loggingFileOver(key.store(), key.name());
        if (file.isPresent()) {
            doubt("Spring Boot reads it only at the start, and passes it to the application's own " + file.get()
                    + ", which may ignore it.");
            return;
        }
        long now = ChangedContext.digestNow(key.store(), change.key());
        long atStart = key.context().digestAt(change.key(), ValueHolders.BEFORE_BEANS);
        String where = host.embedded() ? "" : " in " + key.store().scope();
        for (ValueHolders.Holder holder : holders) {
            long held = key.digestHeldBy(holder);
            if (held == ValueTimeline.UNKNOWN) {
                doubt(key.store().scope() + " was starting while it was changed. Restart it to be sure.");
            } else {
                (held == now ? fresh : stale).add(holder.label() + where);
                heldInParent |= held != now && host.embedded() && !key.store().isOf(host.bootContext());
                missedStart |= startedUnder && held != now && held == atStart;
            }
        }
    }

    /**
     * The verdict, in the form in which the change's standing is told.
     *
     * @param spring whether the value went into any Spring Environment
     */
    EnforcementProblem verdict(boolean spring) {
        if (!obstacles.isEmpty()) {
            return EnforcementProblem.lost(ValueUse.NOT_IN_EFFECT.because(String.join(" ", obstacles)), true);
        }
        if (missedStart) {
            return EnforcementProblem.lost(
                    ValueUse.NOT_IN_EFFECT.because(
                            named(stale) + " read the key before this change could reach the start. " + ownConfig()),
                    true);
        }
        if (!stale.isEmpty()) {
            return EnforcementProblem.waiting(
                    ValueUse.NEEDS_RESTART.because(named(stale) + " read it at the start, and "
                            + (stale.size() == 1 ? "keeps" : "keep") + " the old value." + advice()));
        }
        if (!fresh.isEmpty()) {
            proofs.add(named(fresh) + " got this value at the start.");
        }
        if (doubts.isEmpty() && proofs.isEmpty()) {
            doubt(
                    spring && change.value() != null
                            ? "no bean is known to hold it, and nothing has read it yet. Only code that reads it again gets it."
                            : "only code that reads it again sees the change.");
        }
        String sentence = doubts.isEmpty()
                ? ValueUse.IN_EFFECT.because(String.join(" ", proofs))
                : ValueUse.CANNOT_TELL.because(String.join(" ", doubts));
        return new EnforcementProblem(ActiveChange.Standing.IN_FORCE, sentence, true);
    }

    private String advice() {
        if (!reachesAStart()) {
            return " A kept change would come too late. " + ownConfig();
        }
        return change.durable() ? "" : " A restart ends this change, so make it with --keep.";
    }

    /** An embedding application gets values in its Environment; a webapp gets system properties. */
    private boolean reachesAStart() {
        String key = change.key();
        return host.early()
                && (host.embedded()
                        ? change.value() != null && !heldInParent && !BootKeys.isReadBeforeTheJournal(key)
                        : ChangeLayer.listOf(key).isEmpty());
    }

    private String ownConfig() {
        return "Change the application's own config"
                + (host.early() ? "." : ", or start it with Catbell's -javaagent.");
    }

    private static String named(Set<String> holders) {
        return holders.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (holders.size() > MOST_NAMED ? " and " + (holders.size() - MOST_NAMED) + " more" : "");
    }
}

package dev.catbell.gui.details;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.common.config.ValueUse;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The active changes of one key, as lines of the detail pane. */
public final class ChangeFacts {
    private ChangeFacts() {}

    /** For the keys by which one of the {@link ChangeKinds} can name a thing, the newest first. */
    public static List<Fact> of(NodeQuery<List<ListedChange>> active, String kind, Set<String> keys) {
        return of(active, change -> change.kind().equals(kind) && keys.contains(change.key()));
    }

    /** For any choice of changes. */
    public static List<Fact> of(NodeQuery<List<ListedChange>> active, Predicate<Change> concerns) {
        if (active.value().isEmpty()) {
            return List.of(Fact.text("Changes", "Not known yet").in(Tone.MUTED));
        }
        List<Fact> facts = active.value().orElseThrow().stream()
                .filter(listed -> concerns.test(listed.change()))
                .sorted(Comparator.comparingLong(listed -> -listed.change().stamp()))
                .map(ChangeFacts::describe)
                .toList();
        String none = active.state().get().problems().isEmpty()
                ? "None is active"
                : "None is active on the nodes that answer";
        return facts.isEmpty() ? List.of(Fact.text("Changes", none).in(Tone.MUTED)) : facts;
    }

    /** The tone of a change's standing, which is {@code usual} unless it is not in effect somewhere. */
    public static Tone toneOf(ListedChange listed, Tone usual) {
        boolean needsRestart = listed.nodes().values().stream()
                .anyMatch(active -> ChangeUse.of(active).equals(Optional.of(ValueUse.NEEDS_RESTART)));
        return listed.lost() ? Tone.DANGER : needsRestart ? Tone.WARNING : usual;
    }

    private static Fact describe(ListedChange listed) {
        Change change = listed.change();
        Instant end = listed.endsAt();
        String ends = end == null ? listed.ends(Instant.now()) : "at " + Formats.moment(end.toEpochMilli());
        String what = ChangeText.hasCondition(change.kind())
                ? listed.describe() + ", on "
                : ChangeText.shown(change.value()) + " for ";
        return Fact.text("Change", what + ChangeText.target(change) + ", by " + change.author() + ", ends " + ends)
                .noting(Formats.sentenceCase(listed.standing()))
                .in(toneOf(listed, Tone.PLAIN));
    }
}

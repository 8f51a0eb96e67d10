package dev.catbell.gui.writes;

import dev.catbell.client.changes.Term;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.List;
import javafx.scene.control.ComboBox;

/** The lifetimes that the window offers. */
public final class LifetimeChooser {
    /** For log levels, which people forget to set back. */
    public static final Term FOR_LEVELS = Term.of(Duration.ofMinutes(30));

    /** For recordings, which cost the server something. */
    public static final Term FOR_RECORDINGS = Term.of(Duration.ofMinutes(10));

    private static final List<Term> OFFERED = List.of(
            Term.of(Duration.ofMinutes(5)),
            FOR_RECORDINGS,
            Term.of(Duration.ofMinutes(15)),
            FOR_LEVELS,
            Term.of(Duration.ofHours(1)),
            Term.of(Duration.ofHours(4)),
            Term.of(Duration.ofDays(1)),
            Term.UNTIL_RESTART,
            Term.KEPT);

    private LifetimeChooser() {}

    /** A control to choose one. */
    public static ComboBox<Term> chooser(Term first) {
        return Ui.choice("term", "How long the change lasts", OFFERED, first);
    }
}

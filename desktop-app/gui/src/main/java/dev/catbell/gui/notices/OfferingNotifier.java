package dev.catbell.gui.notices;

import dev.catbell.common.notice.Notice;
import dev.catbell.common.notice.Notifier;
import dev.catbell.gui.toasts.Toast;
import java.util.Optional;

/** Shows a notice with, where it can, a button for the next step. */
@FunctionalInterface
public interface OfferingNotifier {
    /** Like {@link Notifier#show}. The offer's action may be called on any thread. */
    boolean show(Notice notice, Optional<Toast.Offer> offer);

    /** For a notifier that has no buttons. */
    static OfferingNotifier plain(Notifier notifier) {
        return (notice, offer) -> notifier.show(notice);
    }

    /** Tries this one and then, if that did not work, the other. */
    default OfferingNotifier or(OfferingNotifier other) {
        return (notice, offer) -> show(notice, offer) || other.show(notice, offer);
    }
}

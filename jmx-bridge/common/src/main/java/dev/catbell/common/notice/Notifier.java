package dev.catbell.common.notice;

/** One way to show a notice. {@link Notifiers} makes them. */
@FunctionalInterface
public interface Notifier {
    /**
     * Shows a notice. It can take seconds, gives up by itself, and ends early if the thread is interrupted.
     *
     * @return false if this way does not work here
     */
    boolean show(Notice notice);

    /** A notifier that tries this one and then, if that did not work, the other. */
    default Notifier or(Notifier other) {
        return notice -> show(notice) || other.show(notice);
    }
}

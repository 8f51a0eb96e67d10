package dev.catbell.gui.env;

import dev.catbell.client.env.Environment;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;

/** How the window shows what may be done in an environment. */
public record AccessStyle(Environment.Access access, String word, Icon icon, Tone tone) {
    /** The look of one kind of access. */
    public static AccessStyle of(Environment.Access access) {
        return switch (access) {
            case OPEN -> new AccessStyle(access, "Open", Icon.SERVER, Tone.MUTED);
            case PROTECTED -> new AccessStyle(access, "Protected", Icon.LOCK, Tone.WARNING);
            case READ_ONLY -> new AccessStyle(access, "Read-only", Icon.EYE, Tone.ACCENT);
        };
    }

    @Override
    public String toString() {
        return word;
    }
}

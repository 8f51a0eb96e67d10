package dev.catbell.gui.env;

import dev.catbell.client.env.Environment;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;

/** How the window shows what may be done in an environment. */
public record AccessLook(Environment.Access access, String word, Icon icon, Tone tone) {
    /** The look of one kind of access. */
    public static AccessLook of(Environment.Access access) {
        return switch (access) {
            case OPEN -> new AccessLook(access, "Open", Icon.SERVER, Tone.MUTED);
            case PROTECTED -> new AccessLook(access, "Protected", Icon.LOCK, Tone.WARNING);
            case READ_ONLY -> new AccessLook(access, "Read-only", Icon.EYE, Tone.ACCENT);
        };
    }

    @Override
    public String toString() {
        return word;
    }
}

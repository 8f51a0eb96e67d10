package dev.catbell.gui.tray;

import static java.util.Objects.requireNonNull;

import dev.catbell.client.actions.Actions;
import dev.catbell.common.notice.Notice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first of several kinds of tray that takes the icon. */
public final class FirstWorkingTray implements Tray {
    private final List<Tray> candidates;
    private volatile @Nullable Tray chosen;

    public FirstWorkingTray(Tray... candidates) {
        this.candidates = List.of(candidates);
    }

    @Override
    public boolean install(Actions actions) {
        for (Tray candidate : candidates) {
            if (candidate.install(actions)) {
                chosen = candidate;
                return true;
            }
        }
        return false;
    }

    @Override
    public void show(TrayState state) {
        requireNonNull(chosen).show(state);
    }

    @Override
    public boolean hasBalloons() {
        return requireNonNull(chosen).hasBalloons();
    }

    @Override
    public void tell(Notice notice) {
        requireNonNull(chosen).tell(notice);
    }
}

package dev.catbell.gui.app;

import dev.catbell.common.notice.Notice;
import dev.catbell.gui.tray.Tray;
import dev.catbell.gui.tray.TrayState;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/** A tray that records what it is shown. Its installation does whatever the test says. */
public final class FakeTray implements Tray {
    public final List<TrayState> states = new CopyOnWriteArrayList<>();
    public volatile Tray.Actions actions;

    private final Callable<Boolean> installation;

    public FakeTray(Callable<Boolean> installation) {
        this.installation = installation;
    }

    @Override
    public boolean install(Tray.Actions given) {
        actions = given;
        try {
            return installation.call();
        } catch (Exception e) {
            return false;
        }
    }

    @Override
    public void show(TrayState state) {
        states.add(state);
    }

    @Override
    public void tell(Notice notice) {
        throw new AssertionError("The test's notifier takes every notice");
    }
}

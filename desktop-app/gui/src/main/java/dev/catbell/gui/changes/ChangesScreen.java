package dev.catbell.gui.changes;

import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.SegmentedControl;
import java.time.Duration;

/** What is changed now, what was changed before, and the presets. */
public final class ChangesScreen extends Screen {
    public ChangesScreen(ScreenContext context) {
        super(context, ScreenId.CHANGES);
        SegmentedControl pages = new SegmentedControl();
        ActiveChanges active = new ActiveChanges(context);
        HistoryTable history = new HistoryTable(context);
        PresetList presets = new PresetList(context);
        addPage(pages, "Active", active.query, active.view());
        addPage(pages, "History", history.query, history.table);
        addPage(pages, "Presets", presets.view(), presets::reload);
        every(Duration.ofSeconds(1), active::tick);
        addActions(pages.buttons());
        setBody(pages.pages());
    }
}

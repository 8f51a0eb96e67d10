package dev.catbell.gui.caches;

import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.SegmentedControl;
import java.time.Duration;

/** The caches with their charts, and the advice about them. */
public final class CachesScreen extends Screen {
    private static final Duration PERIOD = Duration.ofSeconds(2);

    public CachesScreen(ScreenContext context) {
        super(context, ScreenId.CACHES);
        SegmentedControl pages = new SegmentedControl();
        CacheList caches = new CacheList(context);
        AdviceList advice = new AdviceList(context);
        addPage(pages, "Live", caches.query, caches.view());
        addPage(pages, "Advice", advice.query, advice.view());
        every(PERIOD, caches.query::poll);
        addActions(pages.buttons());
        setBody(pages.pages());
    }
}

package dev.catbell.gui.mbeans;

import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
/** Every MBean of the selected nodes. */
public final class MBeansScreen extends Screen {
    public MBeansScreen(ScreenContext context) {
        super(context, ScreenId.MBEANS);
    }
}

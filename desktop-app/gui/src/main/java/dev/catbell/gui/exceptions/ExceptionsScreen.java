package dev.catbell.gui.exceptions;

import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
/** The exceptions that the selected nodes have recorded. */
public final class ExceptionsScreen extends Screen {
    public ExceptionsScreen(ScreenContext context) {
        super(context, ScreenId.EXCEPTIONS);
    }
}

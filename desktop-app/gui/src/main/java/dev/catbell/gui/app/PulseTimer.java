package dev.catbell.gui.app;

import java.lang.reflect.Field;

/**
 * Slows JavaFX's frame timer while no window can be seen. On GTK it never pauses, and would cost an idle app a hundredth
 * of a core. There is no public way; should these internals change, the timer simply stays as it is.
 */
final class PulseTimer {
    private static final int RESTING_MILLIS = 1000;

    private PulseTimer() {}

    /** To be called on the JavaFX thread. */
    static void setResting(boolean resting) {
        if (!JavaFxLauncher.isLinux()) {
            return;
        }
        try {
            Object toolkit = Class.forName("com.sun.javafx.tk.Toolkit")
                    .getMethod("getToolkit")
                    .invoke(null);
            Object usualMillis = read(toolkit, "PULSE_INTERVAL");
            Class.forName("com.sun.glass.ui.Timer")
                    .getMethod("start", int.class)
                    .invoke(read(toolkit, "pulseTimer"), resting ? RESTING_MILLIS : usualMillis);
        } catch (ReflectiveOperationException | RuntimeException changed) {
            // It costs a little more, and works the same.
        }
    }

    private static Object read(Object toolkit, String name) throws ReflectiveOperationException {
        Field field = toolkit.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(toolkit);
    }
}

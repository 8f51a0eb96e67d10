package dev.catbell.gui.app;

import dev.catbell.gui.files.FilePicker;
import dev.catbell.gui.tray.Tray;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.stage.Stage;

/**
 * The parts of the desktop that the app uses beside its window.
 *
 * @param tray made only after the first frame, since it loads a second toolkit
 */
record Desktop(Supplier<Tray> tray, Function<Stage, FilePicker> picker) {}

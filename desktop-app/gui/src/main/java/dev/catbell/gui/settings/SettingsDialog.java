package dev.catbell.gui.settings;

import dev.catbell.gui.diagnostics.WindowLog;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;

/** The settings. Each takes effect at once. */
public final class SettingsDialog {
    private static final List<Integer> TEXT_SIZES = List.of(90, UserPreferences.USUAL_TEXT, 115, 130, 150);

    private final SettingsStore settings;
    private final Theme theme;
    private final LoginItem loginItem;
    private final WindowLog log;
    private final Exports exports;

    public SettingsDialog(SettingsStore settings, Theme theme, LoginItem loginItem, WindowLog log, Exports exports) {
        this.settings = settings;
        this.theme = theme;
        this.loginItem = loginItem;
        this.log = log;
        this.exports = exports;
    }

    /** Opens it. */
    public void open() {
        CheckBox atLogin = new CheckBox("Start in the tray at login");
        Button showLog = Ui.button("Show the log", () -> exports.view("Catbell's log", "catbell.log", log::read));
        Form form = new Form()
                .add(
                        "Theme",
                        Segments.of(
                                List.of(false, true),
                                dark -> dark ? "Dark" : "Light",
                                settings.get().dark(),
                                theme::setDark))
                .add(
                        "Text size",
                        Segments.of(
                                TEXT_SIZES,
                                percent -> percent + "%",
                                settings.get().preferences().textPercent(),
                                theme::setTextPercent))
                .add(
                        "Show a notice when",
                        Ui.column(Stream.of(NoticeKind.values())
                                .map(this::noticeSwitch)
                                .toArray(Node[]::new)))
                .add("Start", atLogin)
                .add("Log", showLog, "Unexpected errors are kept in " + log.file());
        connect(atLogin, exports.dialogs().open("Settings", form));
    }

    private Node noticeSwitch(NoticeKind kind) {
        CheckBox box = new CheckBox(kind.description());
        box.setSelected(settings.get().preferences().shows(kind));
        box.setOnAction(event ->
                settings.update(old -> old.withPreferences(old.preferences().withNotices(kind, box.isSelected()))));
        return box;
    }

    private void connect(CheckBox atLogin, Modal modal) {
        exports.background().call(loginItem::isEnabled, atLogin::setSelected, modal::showProblem);
        atLogin.setOnAction(event -> {
            boolean wanted = atLogin.isSelected();
            exports.background()
                    .call(
                            () -> {
                                loginItem.setEnabled(wanted);
                                return loginItem.isEnabled();
                            },
                            atLogin::setSelected,
                            problem -> {
                                atLogin.setSelected(!wanted);
                                modal.showProblem(problem);
                            });
        });
    }
}

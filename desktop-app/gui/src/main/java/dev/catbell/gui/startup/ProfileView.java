package dev.catbell.gui.startup;

import dev.catbell.api.startup.StartAdvice;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.client.startup.ProfileText;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** One profile's timeline, kinds of work, causes and advice. */
final class ProfileView extends VBox {
    private static final int OWN_CAUSES = 10;
    private static final int OTHER_CAUSES = 4;
    private static final int PASTE_PREVIEW = 240;

    private final Consumer<StartCause> onOpen;

    /** {@code onOpen} shows a cause in the flame graph. */
    ProfileView(StartProfile profile, Exports exports, Consumer<StartCause> onOpen) {
        this.onOpen = onOpen;
        Ui.styled(this, "profile");
        GridPane timeline = grid();
        profile.timeline()
                .forEach(
                        phase -> addBar(timeline, phase.name(), phase.beginMillis(), phase.millis(), profile.millis()));
        GridPane work = grid();
        profile.work()
                .forEach(share -> addBar(
                        work,
                        share.kind().title(),
                        0,
                        share.millis(),
                        profile.work().get(0).millis()));
        getChildren()
                .add(Ui.styled(
                        new HBox(half(section("Timeline", timeline)), half(section("Time by kind of work", work))),
                        "profile-halves"));
        addCauses(
                "Top causes in the application",
                ProfileText.causes(profile, true).stream().limit(OWN_CAUSES).toList());
        addCauses(
                "Outside the application's code",
                ProfileText.causes(profile, false).stream().limit(OTHER_CAUSES).toList());
        VBox advice = section("Advice");
        profile.advice().forEach(finding -> advice.getChildren().add(card(finding, exports)));
        if (profile.advice().isEmpty()) {
            advice.getChildren()
                    .add(Ui.paragraph("This profile has no evidence that a setting would shorten the start.", "muted"));
        }
        getChildren().add(advice);
    }

    private void addCauses(String title, List<StartCause> causes) {
        GridPane rows = grid();
        rows.addRow(
                0,
                Ui.label("Time", "column-title", "profile-time"),
                Ui.label("Method", "column-title"),
                Ui.label("Webapp", "column-title"),
                Ui.label("How it was spent", "column-title"));
        for (StartCause cause : causes) {
            Hyperlink method = Ui.styled(new Hyperlink(cause.shortMethod()), "mono");
            method.setMnemonicParsing(false);
            method.setOnAction(event -> onOpen.accept(cause));
            Ui.tipOnHover(method, cause.method() + "\nShow it in the flame graph");
            GridPane.setHgrow(method, Priority.ALWAYS);
            rows.addRow(
                    rows.getRowCount(),
                    time(cause.millis()),
                    method,
                    Ui.styled(Ui.label(cause.webapp(), "muted"), "cause-webapp"),
                    Ui.label(ProfileText.manner(cause), "cause-manner"));
        }
        if (!causes.isEmpty()) {
            getChildren().add(section(title, rows));
        }
    }

    private static Node card(StartAdvice advice, Exports exports) {
        // A list of jars is long, and what it adds comes last.
        String paste = advice.paste();
        String preview = paste.length() <= PASTE_PREVIEW
                ? paste
                : paste.substring(0, PASTE_PREVIEW / 3) + " … "
                        + paste.substring(paste.length() - PASTE_PREVIEW * 2 / 3);
        return Ui.styled(
                Ui.column(
                        Ui.row(
                                Ui.label(advice.title(), "strong"),
                                Ui.pill("saves about " + Durations.formatMillis(advice.savingMillis()), Tone.SUCCESS)),
                        Ui.paragraph(advice.evidence(), "muted"),
                        Ui.paragraph(advice.fix()),
                        Ui.row(
                                Ui.paragraph(preview, "mono"),
                                Ui.spacer(),
                                Ui.button("Copy", Icon.COPY, () -> exports.copy(() -> paste)))),
                "advice-card");
    }

    private static void addBar(GridPane grid, String name, long begin, long millis, long whole) {
        Region fill = Ui.styled(new Region(), "profile-bar");
        Pane track = Ui.styled(new Pane(fill), "profile-track");
        fill.setManaged(false);
        track.layoutBoundsProperty().subscribe(bounds -> {
            double scale = bounds.getWidth() / Math.max(1, whole);
            fill.resizeRelocate(
                    Math.min(begin * scale, bounds.getWidth() - 2), 0, Math.max(2, millis * scale), bounds.getHeight());
        });
        GridPane.setHgrow(track, Priority.ALWAYS);
        Label label = Ui.label(name, "bar-name");
        Ui.tipOnHover(label, name);
        grid.addRow(grid.getRowCount(), label, track, time(millis));
    }

    private static Label time(long millis) {
        return Ui.label(Durations.formatMillis(millis), "profile-time");
    }

    private static GridPane grid() {
        return Ui.styled(new GridPane(), "profile-grid");
    }

    private static VBox section(String title, Node... content) {
        VBox section = Ui.column(Ui.label(title, "heading"));
        section.getChildren().addAll(content);
        return section;
    }

    private static Node half(VBox section) {
        section.setPrefWidth(0);
        return Ui.grow(section);
    }
}

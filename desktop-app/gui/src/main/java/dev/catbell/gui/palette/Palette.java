package dev.catbell.gui.palette;

import atlantafx.base.theme.Tweaks;
import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The command palette: one field for going anywhere and for making a change. */
public final class Palette {
    private static final String HELP =
            "debug org.springframework storefront 15m   ·   set KEY=VALUE keep   ·   disable getCart";
    private static final double WIDTH = 680;
    private static final double ROW_HEIGHT = 34;
    private static final int MOST_ROWS = 9;

    private final PaletteModel model;
    private final TextField input = Ui.field("palette", "Type a command or a change");
    private final ListView<PaletteItem> choices =
            Ui.named(Ui.styled(new ListView<>(), Tweaks.EDGE_TO_EDGE), "palette-choices", "Commands");
    private final Label remark = Ui.paragraph("", "fine");
    private final Runnable close;

    /** Opens it. */
    public Palette(Dialogs dialogs, PaletteModel model) {
        this.model = model;
        choices.setFocusTraversable(false);
        choices.setFixedCellSize(ROW_HEIGHT);
        choices.setCellFactory(list -> new ChoiceCell());
        choices.setOnMouseClicked(event -> choose());
        VBox card = Ui.styled(new VBox(input, choices, remark), "palette");
        card.setMaxSize(WIDTH, Region.USE_PREF_SIZE);
        card.addEventFilter(KeyEvent.KEY_PRESSED, this::onKey);
        input.textProperty().subscribe(typed -> show());
        close = dialogs.present(card, Pos.TOP_CENTER);
        model.loadPresets(this::show);
    }

    private void show() {
        PaletteModel.Offer offer = model.offer(input.getText());
        choices.getItems().setAll(offer.choices());
        choices.getSelectionModel().selectFirst();
        choices.setPrefHeight(Math.min(MOST_ROWS, offer.choices().size()) * ROW_HEIGHT + 2);
        Ui.show(choices, !offer.choices().isEmpty());
        (offer.remark().isEmpty() ? Tone.MUTED : Tone.WARNING)
                .on(remark)
                .setText(offer.remark().isEmpty() ? HELP : offer.remark());
    }

    private void onKey(KeyEvent event) {
        switch (event.getCode()) {
            case DOWN -> move(1);
            case UP -> move(-1);
            case ENTER -> choose();
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void move(int offset) {
        if (!choices.getItems().isEmpty()) {
            int index = Math.floorMod(
                    choices.getSelectionModel().getSelectedIndex() + offset,
                    choices.getItems().size());
            choices.getSelectionModel().select(index);
            choices.scrollTo(Math.max(0, index - MOST_ROWS / 2));
        }
    }

    private void choose() {
        PaletteItem chosen = choices.getSelectionModel().getSelectedItem();
        if (chosen != null) {
            close.run();
            chosen.action().run();
        }
    }

    private static final class ChoiceCell extends ListCell<PaletteItem> {
        ChoiceCell() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable PaletteItem choice, boolean empty) {
            super.updateItem(choice, empty);
            setGraphic(
                    empty || choice == null
                            ? null
                            : Ui.row(
                                    choice.icon().node(),
                                    Ui.label(choice.title()),
                                    Ui.spacer(),
                                    Ui.rigid(Ui.label(choice.hint(), "muted", "fine"))));
            setAccessibleText(choice == null ? null : choice.title() + " " + choice.hint());
        }
    }
}

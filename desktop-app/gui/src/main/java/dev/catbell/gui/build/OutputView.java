package dev.catbell.gui.build;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import dev.catbell.builder.output.OutputBuffer;
import dev.catbell.builder.output.OutputLine;
import dev.catbell.builder.output.Problem;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.table.TextFilter;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.AutoScroll;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.FilterField;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;

/** The build's output, live. It mirrors the runner's bounded buffer, so it holds no more than that does. */
final class OutputView extends VBox {
    private static final String ALL_LANES = "All lanes";

    private final Exports exports;
    private final ListView<OutputLine> list = Ui.grow(
            Ui.named(Ui.styled(new ListView<>(), "console", Tweaks.EDGE_TO_EDGE), "build-output", "Build output"));
    private final ComboBox<String> lane = Ui.choice("lane", "Lane", List.of(ALL_LANES), ALL_LANES);
    private final TextField filter = new FilterField("output", list::requestFocus);
    private final Label count = Ui.rigid(Ui.label("", "muted", "fine"));
    private final Button nextError =
            Ui.button("", Icon.FAILED, this::jumpToNextError, Styles.DANGER, Styles.BUTTON_OUTLINED);
    private final Label location = Ui.hiddenWhenEmpty(Ui.label("", "mono", "strip", "footer", "cut-front"));
    private final BooleanProperty paused = new SimpleBooleanProperty();
    private Optional<OutputBuffer> buffer = Optional.empty();
    private long shownEnd;
    private long lastError = -1;
    private int newest;
    private boolean reading;

    OutputView(Exports exports) {
        this.exports = exports;
        list.setCellFactory(view -> new OutputCell());
        list.setPlaceholder(new EmptyStateView(Icon.TAIL, "No output to show", "Press Build, or loosen the filter."));
        list.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        list.setOnKeyPressed(event -> {
            if (event.isShortcutDown() && event.getCode() == KeyCode.C) {
                List<OutputLine> selected = List.copyOf(list.getSelectionModel().getSelectedItems());
                exports.copy(() -> textOf(selected));
            }
        });
        list.getSelectionModel()
                .selectedItemProperty()
                .subscribe(line -> location.setText(Optional.ofNullable(line)
                        .flatMap(OutputLine::problem)
                        .map(OutputView::place)
                        .orElse("")));
        location.setMaxWidth(Double.MAX_VALUE);
        Stream.<ObservableValue<?>>of(lane.valueProperty(), filter.textProperty(), paused)
                .forEach(input -> input.subscribe((before, now) -> {
                    if (!input.equals(paused) || !paused.get()) {
                        read(() -> {});
                    }
                }));
        Ui.show(nextError, false);
        getChildren()
                .addAll(
                        Ui.styled(
                                Ui.bar(
                                        filter,
                                        lane,
                                        nextError,
                                        Ui.spacer(),
                                        count,
                                        AutoScroll.pauseButton(paused, list, list.getSelectionModel()),
                                        Ui.iconButton(Icon.EXPORT, "Save the output", this::save)),
                                "table-tools",
                                "ruled-above"),
                        list,
                        location);
        Ui.grow(this);
    }

    /** Turns to another build, or to none. */
    void attach(Optional<BuildRun> run) {
        buffer = run.map(BuildRun::output);
        lastError = -1;
        list.getSelectionModel().clearSelection();
        list.getItems().clear();
        lane.getItems().setAll(ALL_LANES);
        run.ifPresent(started ->
                started.progress().lanes().forEach(status -> lane.getItems().add(status.name())));
        lane.setValue(ALL_LANES);
        paused.set(false);
        shownEnd = -1;
        tick();
    }

    /** Shows what has been written since the last call. */
    void tick() {
        long end = buffer.map(OutputBuffer::end).orElse(0L);
        int errors = buffer.map(output -> output.problems().size()).orElse(0);
        count.setText(end == 0 ? "" : Formats.number(end) + " lines");
        nextError.setText(ChangeText.count(errors, "error"));
        Ui.show(nextError, errors > 0);
        if (end != shownEnd && !paused.get() && !reading) {
            read(() -> {});
        }
    }

    /** Selects the first error, or else shows the end. */
    void showWhatFailed() {
        lastError = -1;
        tick();
        jumpToNextError();
    }

    private void read(Runnable then) {
        int number = ++newest;
        reading = true;
        Optional<OutputBuffer> source = buffer;
        shownEnd = source.map(OutputBuffer::end).orElse(0L);
        String wanted = requireNonNullElse(lane.getValue(), ALL_LANES);
        boolean unfiltered = filter.getText().isBlank();
        TextFilter words = new TextFilter(filter.getText());
        exports.background()
                .call(
                        () -> source.stream()
                                .flatMap(output -> withEarlierErrors(output))
                                .filter(line ->
                                        wanted.equals(ALL_LANES) || line.lane().equals(wanted))
                                .filter(line ->
                                        unfiltered || words.matches(TextFilter.searchText(Stream.of(line.text()))))
                                .toList(),
                        lines -> {
                            if (number == newest) {
                                reading = false;
                                list.getSelectionModel().clearSelection();
                                list.getItems().setAll(lines);
                                list.scrollTo(Math.max(0, lines.size() - 1));
                                then.run();
                            }
                        });
    }

    private static Stream<OutputLine> withEarlierErrors(OutputBuffer output) {
        OutputBuffer.Page page = output.read(0, OutputBuffer.MAX_LINES);
        return Stream.concat(
                output.problems().stream().filter(line -> line.number() < page.dropped()), page.lines().stream());
    }

    private void jumpToNextError() {
        List<OutputLine> errors = buffer.map(OutputBuffer::problems).orElse(List.of());
        errors.stream()
                .filter(line -> line.number() > lastError)
                .findFirst()
                .or(() -> errors.stream().findFirst())
                .ifPresent(error -> {
                    lastError = error.number();
                    paused.set(true);
                    filter.clear();
                    lane.setValue(ALL_LANES);
                    read(() -> {
                        int index = Collections.binarySearch(
                                list.getItems(), error, Comparator.comparingLong(OutputLine::number));
                        list.getSelectionModel().clearAndSelect(index);
                        list.scrollTo(Math.max(0, index - 3));
                    });
                });
    }

    private void save() {
        List<OutputLine> lines = List.copyOf(list.getItems());
        exports.save("build.log", () -> textOf(lines) + "\n");
    }

    private static String textOf(List<OutputLine> lines) {
        return lines.stream().map(OutputLine::text).collect(Collectors.joining("\n"));
    }

    private static String place(Problem problem) {
        return problem.file()
                .map(file -> file + (problem.line() > 0 ? ":" + problem.line() : ""))
                .orElse("");
    }
}

package dev.catbell.gui.files;

import dev.catbell.client.internal.text.PrintableText;
import dev.catbell.client.store.OutputFiles;
import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.toasts.Toasts;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.work.BackgroundTasks;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;

/** Takes text out of the window: to the clipboard, or to a file. The text is made off the JavaFX thread. */
public record Exports(FilePicker picker, BackgroundTasks background, Dialogs dialogs, Toasts toasts) {
    /** Puts text on the clipboard. */
    public void copy(Callable<String> text) {
        background.call(text, made -> {
            ClipboardContent content = new ClipboardContent();
            content.putString(PrintableText.of(made));
            Clipboard.getSystemClipboard().setContent(content);
        });
    }

    /** Asks for a file, and writes the text to it. */
    public void save(String suggestedName, Callable<String> text) {
        picker.save(suggestedName)
                .ifPresent(file -> background.call(
                        () -> {
                            OutputFiles.write(file, text.call());
                            return file;
                        },
                        saved -> toasts.show(Toast.of(Tone.SUCCESS, "Saved " + saved.getFileName()))));
    }

    /** Shows a text of any length, to be read, copied or saved. */
    public void view(String title, String suggestedName, Callable<String> text) {
        TextViewer viewer = new TextViewer(this);
        Modal modal = dialogs.open(title, viewer).large();
        background.call(
                () -> text.call().lines().toList(),
                lines -> {
                    viewer.show(lines);
                    Callable<String> whole = () -> String.join("\n", lines) + "\n";
                    modal.extras(
                            Ui.button("Copy all", () -> copy(whole)),
                            Ui.button("Save…", Icon.EXPORT, () -> save(suggestedName, whole)));
                },
                problem -> {
                    viewer.show(List.of());
                    modal.showProblem(problem);
                });
    }

    /** A field for a path, with a button that fills it. */
    public static Node withBrowse(TextField field, Supplier<Optional<Path>> browse, Runnable onChosen) {
        return Ui.grow(Ui.row(
                Ui.grow(field),
                Ui.button(
                        "Browse…",
                        Icon.FOLDER,
                        () -> browse.get().ifPresent(path -> {
                            field.setText(path.toString());
                            onChosen.run();
                        }))));
    }
}

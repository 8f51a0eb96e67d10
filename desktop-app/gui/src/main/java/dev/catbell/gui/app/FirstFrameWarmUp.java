package dev.catbell.gui.app;

import atlantafx.base.theme.PrimerLight;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import javafx.css.Rule;
import javafx.css.Stylesheet;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;

/**
 * Does some of the first frame's one-time work on the core that would idle while JavaFX starts: it loads the fonts, and
 * has the code that loads and matches styles compiled. It makes no scene and no control, which need a running JavaFX.
 */
final class FirstFrameWarmUp {
    private static final int MATCHING_ROUNDS = 3;

    private FirstFrameWarmUp() {}

    /**
     * Returns at once.
     *
     * @return done when the JavaFX thread may make its first node. Two threads that initialize these classes at once
     *     could block each other.
     */
    static CompletableFuture<Boolean> begin() {
        // Whatever fails here fails again in the real window, which tells why.
        return CompletableFuture.runAsync(FirstFrameWarmUp::run, work -> DaemonThreads.start("warm-up", work))
                .handle((done, failure) -> failure == null);
    }

    private static void run() {
        List<Rule> rules = loadTheme();
        // The first hash of any record links much of java.lang.invoke.
        Set<Object> unused = new HashSet<>(List.of(Environment.LOCAL, Target.ALL));
        // Asking for a font comes first, because it waits for the toolkit's lock while no class is half initialized.
        String family = Font.getDefault().getFamily();
        VBox column = Ui.styled(new VBox(), "root", "button");
        for (FontWeight weight : List.of(FontWeight.NORMAL, FontWeight.BOLD)) {
            Text text = Ui.styled(new Text("Put a bell on your server…"), "text");
            text.setFont(Font.font(family, weight, Font.getDefault().getSize()));
            column.getChildren().add(Ui.styled(new HBox(Icon.OK.node(), new StackPane(text)), "label", "muted"));
        }
        column.autosize();
        column.layout();
        for (int round = 0; round < MATCHING_ROUNDS; round++) {
            Node styled = column.getChildren().get(round % 2);
            rules.forEach(rule -> rule.getSelectors().forEach(selector -> selector.applies(styled)));
        }
    }

    private static List<Rule> loadTheme() {
        try {
            return Stylesheet.loadBinary(PrimerLight.class.getResource(new PrimerLight().getUserAgentStylesheetBSS()))
                    .getRules();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

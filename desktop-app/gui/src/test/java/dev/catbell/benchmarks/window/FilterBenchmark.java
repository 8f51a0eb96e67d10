package dev.catbell.benchmarks.window;

import static dev.catbell.gui.app.RunningApp.onFx;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.internal.listing.NodeSetNames;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.gui.app.JavaFxLauncher;
import dev.catbell.gui.config.ConfigListing;
import dev.catbell.gui.config.ConfigTable;
import dev.catbell.gui.diagnostics.WindowLog;
import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.files.SystemFilePicker;
import dev.catbell.gui.settings.SettingsStore;
import dev.catbell.gui.settings.Theme;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.toasts.Toasts;
import dev.catbell.gui.work.BackgroundTasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Group;
import javafx.scene.Scene;
import javafx.scene.control.TextField;
import javafx.stage.Stage;

/** Types into the filter of the Config screen's table, with 5,000 and with 50,000 keys on 10 nodes. */
public final class FilterBenchmark {
    private static final int NODES = 10;
    private static final int ROUNDS = 5;
    private static final int BETWEEN_KEYS_MILLIS = 60;
    private static final String TYPED = "cache size";
    private static final List<String> WORDS = List.of("cache", "mail", "solr", "media", "cluster", "order", "payment");

    private final ConfigTable table;
    private volatile CompletableFuture<Long> drawn = new CompletableFuture<>();

    private record Figures(double medianMillis, double longestPauseMillis) {}

    private FilterBenchmark(Path home) {
        Scene scene = new Scene(new Group(), 1280, 720);
        new Theme(scene, new SettingsStore(new CatbellHome(home)));
        Stage stage = new Stage();
        Dialogs dialogs = new Dialogs();
        Exports exports = new Exports(
                new SystemFilePicker(stage),
                new BackgroundTasks(Throwable::printStackTrace),
                dialogs,
                new Toasts(dialogs, new WindowLog(new CatbellHome(home))));
        table = new ConfigTable(new NodeTableView<>("values", exports, () -> NodeSetNames.WITHOUT_GROUPS));
        scene.setRoot(table.view());
        table.view().onShown(() -> {
            table.view().applyCss();
            table.view().layout();
            drawn.complete(System.nanoTime());
        });
        stage.setScene(scene);
        stage.show();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path home = Files.createTempDirectory("catbell-filter");
        JavaFxLauncher.run(() -> {});
        FilterBenchmark benchmark = onFx(() -> new FilterBenchmark(home));
        PauseMeter pauses = new PauseMeter();
        benchmark.measure(5_000, pauses);
        Figures small = benchmark.measure(5_000, pauses);
        Figures large = benchmark.measure(50_000, pauses);
        System.out.printf(
                Locale.ROOT,
                "5,000 rows: %.1f ms a key, longest pause %.0f ms%n",
                small.medianMillis(),
                small.longestPauseMillis());
        System.out.printf(
                Locale.ROOT,
                "50,000 rows: %.1f ms a key, longest pause %.0f ms%n",
                large.medianMillis(),
                large.longestPauseMillis());
        System.out.printf(Locale.ROOT, "ratio: %.2f%n", large.medianMillis() / small.medianMillis());
        Files.delete(home);
        System.exit(0);
    }

    /** The time from a key to rows that are laid out, over typing the words and deleting them again. */
    private Figures measure(int keys, PauseMeter pauses) throws InterruptedException {
        ConfigListing values = values(keys);
        time(() -> table.show(values));
        Thread.sleep(1000);
        TextField filter = onFx(() -> (TextField) table.view().lookup(".filter"));
        pauses.takeMillis();
        List<Double> times = new ArrayList<>();
        for (int step = 1; step <= ROUNDS * 2 * TYPED.length(); step++) {
            String text = TYPED.substring(0, TYPED.length() - Math.abs(step % (2 * TYPED.length()) - TYPED.length()));
            times.add(time(() -> filter.setText(text)));
            Thread.sleep(BETWEEN_KEYS_MILLIS);
        }
        Collections.sort(times);
        return new Figures(times.get(times.size() / 2), pauses.takeMillis());
    }

    private double time(Runnable change) {
        drawn = new CompletableFuture<>();
        long start = System.nanoTime();
        Platform.runLater(change);
        return (drawn.join() - start) / 1e6;
    }

    private static ConfigListing values(int keys) {
        Map<String, List<ConfigDetail>> byNode = new LinkedHashMap<>();
        for (int node = 1; node <= NODES; node++) {
            int own = node;
            byNode.put(
                    "shop-" + node,
                    IntStream.range(0, keys)
                            .mapToObj(key -> new ConfigEntry(
                                    WORDS.get(key % WORDS.size()) + ".region" + key
                                            + (key % 3 == 0 ? ".size" : ".timeout"),
                                    "value-" + (key % 50 == 0 ? key + own : key),
                                    "",
                                    "platform",
                                    ""))
                            .map(entry -> new ConfigDetail(entry, ""))
                            .toList());
        }
        return ConfigListing.ofNodes(byNode);
    }
}

package dev.catbell.gui.diagnostics;

import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.files.CatbellHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowLogTest {
    @TempDir
    Path folder;

    @Test
    void aTraceIsKeptWithoutItsSecret() throws IOException {
        WindowLog log = new WindowLog(new CatbellHome(folder.resolve("100%t")));
        log.record(new IllegalStateException("jdbc:h2:mem:shop;password=hunter2"));
        log.close();
        patiently()
                .untilAsserted(() -> assertThat(log.read())
                        .contains("IllegalStateException", "at dev.catbell.gui.diagnostics")
                        .doesNotContain("hunter2"));
    }

    @Test
    void itsFilesStayBoundedOverManyRuns() throws IOException {
        for (int run = 0; run < 25; run++) {
            try (WindowLog log = new WindowLog(new CatbellHome(folder))) {
                for (int failure = 0; failure < 8; failure++) {
                    log.record(new IllegalStateException("long ".repeat(8000)));
                }
            }
        }
        try (Stream<Path> files = Files.list(folder.resolve("logs"))) {
            assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isBetween(1_000_000L, 2_200_000L);
        }
    }
}

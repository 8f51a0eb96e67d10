package dev.catbell.builder.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens an entry of the output cache that the release wrote, with every kind of path that it knew. */
class ReleasedCacheEntryTest {
    private static final String KEY = "622334fc3a4ce5d882f8aaf1d5d5fc3c";
    private static final Path ENTRY = Path.of("src/test/resources/released/build-cache", KEY + ".zip");

    @Test
    void anEntryOfVersionOneOpensWhole(@TempDir Path web) throws IOException {
        try (OutputArchive archive = new OutputArchive(ENTRY, web)) {
            Map<Path, CachedFile> files = archive.verify(KEY);
            for (Map.Entry<Path, CachedFile> file : files.entrySet()) {
                archive.extract(file.getKey(), file.getValue());
            }

            assertThat(files).hasSize(4);
            assertThat(files.get(web.resolve("dist/notes.txt")).kind()).isEqualTo(CachedFile.Kind.FOREIGN);
        }
        assertThat(web.resolve("dist/shop.js")).hasContent("shop");
        assertThat(web.resolve("dist/start.sh")).hasContent("echo started").isExecutable();
        assertThat(web.resolve("dist/empty")).isEmptyDirectory();
        assertThat(web.resolve("dist/notes.txt")).doesNotExist();
    }
}

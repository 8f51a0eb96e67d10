package dev.catbell.listener.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.api.code.RunningCode;
import dev.catbell.testkit.Folders;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest {
    private static final int ROOM = 10_000;

    @TempDir
    Path folder;

    private long clock = 1_000_000_000_000L;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void afterAnyEdits_theChangedFilesAreThoseWhoseContentDiffers(long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, String> files = new HashMap<>();
        for (int index = 0; index < 8; index++) {
            files.put("shop/C" + index + ".class", "a");
            write("shop/C" + index + ".class", "a");
        }
        Map<String, String> original = Map.copyOf(files);
        Baseline baseline = baselineOf(folder, CodeLocation.Kind.CLASSES);

        for (int step = 0; step < 60; step++) {
            String name = "shop/C" + random.nextInt(10) + ".class";
            if (random.nextInt(5) == 0) {
                files.remove(name);
                Files.deleteIfExists(folder.resolve(name));
            } else {
                files.put(name, random.nextInt(3) == 0 ? "b" : "a");
                write(name, files.get(name));
            }
            long differing = Stream.concat(original.keySet().stream(), files.keySet().stream())
                    .distinct()
                    .filter(file -> !Objects.equals(original.get(file), files.get(file)))
                    .count();

            RunningCode code = compare(baseline);

            assertThat(code.changedCount()).as("seed %d, step %d", seed, step).isEqualTo(differing);
            assertThat(code.need()).isEqualTo(differing == 0 ? RunningCode.Need.NOTHING : RunningCode.Need.RESTART);
        }
    }

    @Test
    void aFileThatKeepsItsSizeAndModificationTimeHasChangedAllTheSame() throws IOException {
        Path file = write("Price.class", "a");
        Baseline baseline = baselineOf(folder, CodeLocation.Kind.CLASSES);
        FileTime time = Files.getLastModifiedTime(file);

        await().untilAsserted(() -> {
            Files.setLastModifiedTime(Files.writeString(file, "b"), time);
            assertThat(compare(baseline).changed()).containsExactly("Price");
        });
    }

    @Test
    void aWarThatIsOnlyPackedAgainIsNoChange_andAChangedClassIsNamed() throws IOException {
        Path war = folder.resolve("shop.war");
        write(war, war("1", "same"));
        Baseline baseline = baselineOf(war, CodeLocation.Kind.WAR);

        write(war, war("1", "same"));
        assertThat(compare(baseline).changedCount()).isZero();

        write(war, war("22", "same"));
        assertThat(compare(baseline)).satisfies(code -> {
            assertThat(code.changed()).containsExactly("PriceService");
            assertThat(code.changedCount()).isOne();
        });

        write(war, war("1", "another"));
        assertThat(compare(baseline).changed()).containsExactly("core-1.0-SNAPSHOT.jar");

        write(war, Arrays.copyOf(war("1", "same"), 100));
        assertThat(compare(baseline).changed()).containsExactly("shop.war");
    }

    @Test
    void aJarOfTheClassPathThatIsReplacedCountsAsOverwritten_whateverItHolds() throws IOException {
        Path jar = Files.write(folder.resolve("shop.jar"), war("1", "same"));
        Baseline baseline = baselineOf(jar, CodeLocation.Kind.JAR);

        Files.setLastModifiedTime(jar, FileTime.fromMillis(clock));
        assertThat(compare(baseline).overwritten()).isFalse();

        Files.move(
                Files.write(folder.resolve("next"), Arrays.copyOf(Files.readAllBytes(jar), (int) Files.size(jar) + 1)),
                jar,
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(compare(baseline).overwritten()).isTrue();
    }

    @Test
    void itCannotTellOfAFileThatIsYoungerThanTheStart_orOfMoreFilesThanFit() throws IOException {
        write("A.class", "a");
        write("B.class", "b");
        List<Place> places = List.of(new Place(folder, CodeLocation.Kind.CLASSES));

        assertThat(compare(new Baseline(places, 0, ROOM)).doubt()).contains(".class was written after the start");
        assertThat(compare(new Baseline(places, Long.MAX_VALUE, 1)).doubt())
                .contains("more files than the listener has room");
    }

    private static Baseline baselineOf(Path path, CodeLocation.Kind kind) {
        return new Baseline(List.of(new Place(path, kind)), Long.MAX_VALUE, ROOM);
    }

    private static RunningCode compare(Baseline baseline) {
        return baseline.compare("", RunningCode.Need.RESTART, new ServedFiles(List.of()), "");
    }

    private Path write(String name, String text) throws IOException {
        clock += 2000;
        return Files.setLastModifiedTime(Folders.write(folder.resolve(name), text), FileTime.fromMillis(clock));
    }

    private void write(Path file, byte[] content) throws IOException {
        clock += 2000;
        Files.setLastModifiedTime(Files.write(file, content), FileTime.fromMillis(clock));
    }

    private byte[] war(String price, String module) throws IOException {
        return zip(Map.of(
                "WEB-INF/classes/shop/PriceService.class", price.getBytes(UTF_8),
                "WEB-INF/classes/shop/PriceService$Rule.class", price.getBytes(UTF_8),
                "WEB-INF/classes/META-INF/build-info.properties", ("build.time=" + clock).getBytes(UTF_8),
                "WEB-INF/lib/core-1.0-SNAPSHOT.jar", zip(Map.of("Core.class", module.getBytes(UTF_8)))));
    }

    private byte[] zip(Map<String, byte[]> files) throws IOException {
        clock += 2000;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTime(clock);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }
}

package dev.catbell.listener.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.api.record.RecordedFigures;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.record.RowCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordWriterTest {
    private static final long NOW = 1_800_000_000_000L;

    @TempDir
    Path state;

    @Test
    void aWeekWithDailyStormsStaysWithinItsSizeAndKeepsEveryDay() throws IOException {
        RecordFolder folder = RecordFolder.in(state);
        SimulatedWeek.write(folder, NOW, new Random(1));

        try (Stream<Path> files = Files.list(folder.path())) {
            assertThat(files.mapToLong(file -> file.toFile().length()).sum())
                    .isBetween(SimulatedWeek.SIZE / 4, SimulatedWeek.SIZE);
        }
        long day = TimeUnit.DAYS.toMillis(1);
        assertThat(read(folder, RecordStream.TREND, RecordedFigures.class)
                        .get(0)
                        .time())
                .isLessThanOrEqualTo(NOW - 7 * day);
        assertThat(read(folder, RecordStream.EXCEPTIONS, ExceptionGroup.class).stream()
                        .filter(group -> group.id().equals("steady0"))
                        .map(group -> (NOW - group.last()) / day))
                .contains(0L, 1L, 2L, 3L, 4L, 5L, 6L);
        assertThat(read(folder, RecordStream.RUNS, RecordedEvent.class))
                .extracting(RecordedEvent::title)
                .contains("Some exceptions of this hour are left out");
    }

    @Test
    void damageAtRandomPlacesCostsOnlyTheRowsThatItTouches() throws IOException {
        Random random = new Random(31);
        for (int round = 0; round < 200; round++) {
            RecordFolder folder = RecordFolder.in(state.resolve("round" + round));
            RecordWriter writer = new RecordWriter(folder, SimulatedWeek.SIZE, text -> text);
            List<RecordedEvent> written = IntStream.range(0, 30)
                    .mapToObj(number -> event(number, random))
                    .toList();
            written.forEach(event -> writer.append(RecordStream.EVENTS, NOW, event));
            Path file = folder.segments(RecordStream.EVENTS).get(0).file();
            byte[] bytes = Files.readAllBytes(file);
            int places = 1 + random.nextInt(3);
            for (int place = 0; place < places; place++) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            Files.write(file, Arrays.copyOf(bytes, bytes.length - random.nextInt(30)));
            RecordedEvent later = event(99, random);
            new RecordWriter(folder, SimulatedWeek.SIZE, text -> text).append(RecordStream.EVENTS, NOW + 1, later);

            List<RecordedEvent> read = read(folder, RecordStream.EVENTS, RecordedEvent.class);
            assertThat(read).endsWith(later).hasSizeGreaterThanOrEqualTo(written.size() - places);
            assertThat(written).containsSubsequence(read.subList(0, read.size() - 1));
        }
    }

    @Test
    void aDiskThatRefusesIsNotedAsAGapOnceItWorksAgain() throws IOException {
        RecordFolder folder = RecordFolder.in(state);
        Files.writeString(folder.path(), "in the folder's way");
        RecordWriter writer = new RecordWriter(folder, SimulatedWeek.SIZE, text -> text);

        writer.append(RecordStream.EVENTS, NOW, event(1, new Random(1)));
        assertThat(writer.problem()).isNotEmpty();
        Files.delete(folder.path());
        writer.append(RecordStream.EVENTS, NOW + 120_000, event(2, new Random(1)));

        assertThat(writer.problem()).isEmpty();
        assertThat(read(folder, RecordStream.RUNS, RecordedEvent.class))
                .singleElement()
                .satisfies(gap -> {
                    assertThat(gap.time()).isEqualTo(NOW);
                    assertThat(gap.title()).isEqualTo("The record could not be written for 2 min");
                });
    }

    @Test
    void openRowsThatKeepFailingAreAProblemThoughAppendsStillWork() throws IOException {
        RecordFolder folder = RecordFolder.in(state);
        Path inTheWay = Files.createDirectories(folder.open().resolve("in the way"));
        RecordWriter writer = new RecordWriter(folder, SimulatedWeek.SIZE, text -> text);

        writer.replaceOpen(NOW, List.of());
        assertThat(writer.problem()).isEmpty();
        writer.replaceOpen(NOW + 12_000, List.of());
        writer.append(RecordStream.EVENTS, NOW + 12_000, event(1, new Random(1)));
        assertThat(writer.problem()).contains("Cannot write");

        Files.delete(inTheWay);
        Files.delete(folder.open());
        writer.replaceOpen(NOW + 15_000, List.of());
        assertThat(writer.problem()).isEmpty();
    }

    @Test
    void aFolderThatWillNotLastIsKnownByItsMount() {
        String mounts = """
                1 0 0:1 / / rw - overlay overlay rw
                2 1 8:1 /var/lib/kubelet/pods/7/volumes/kubernetes.io~empty-dir/work /work rw - ext4 /dev/sda1 rw
                3 1 8:2 / /my\\040data rw - ext4 /dev/sdb rw
                4 1 0:2 / /tmp rw - tmpfs tmpfs rw
                """;

        assertThat(Surroundings.whyFleeting("/opt/tomcat/catbell", mounts)).contains("container's own");
        assertThat(Surroundings.whyFleeting("/work/catbell", mounts)).contains("emptyDir");
        assertThat(Surroundings.whyFleeting("/workshop", mounts)).contains("container's own");
        assertThat(Surroundings.whyFleeting("/tmp/catbell", mounts)).contains("in memory");
        assertThat(Surroundings.whyFleeting("/my data/catbell", mounts)).isEmpty();
    }

    private static RecordedEvent event(int number, Random random) {
        String text = random.ints(random.nextInt(60), 0, 8)
                .mapToObj(index ->
                        List.of("a", "\t", "\n", "\\", "\r", "é", "\\0", "𝄞").get(index))
                .collect(Collectors.joining());
        return new RecordedEvent(NOW + number, RecordedEvent.FINDING, "memory", true, "Title", text);
    }

    private static <T extends Record> List<T> read(RecordFolder folder, RecordStream stream, Class<T> type) {
        return folder.reaching(stream, 0).stream()
                .flatMap(segment ->
                        RecordFolder.read(segment.file(), stream, 0, new RowCodec<>(type)::read).items().stream())
                .toList();
    }
}

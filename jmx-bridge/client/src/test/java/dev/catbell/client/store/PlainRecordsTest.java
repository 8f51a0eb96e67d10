package dev.catbell.client.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.catbell.api.changes.Lifetime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.WithNull;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The short cut must agree with Jackson's mapper wherever it answers at all. */
class PlainRecordsTest {
    record Item(@Nullable String text, long count, Lifetime lifetime) {}

    record Sample(
            boolean flag,
            int number,
            double width,
            List<String> names,
            @JsonProperty("others") List<Item> items) {}

    record Annotated(String shown, @JsonIgnore String hidden) {}

    record WithMap(Map<String, String> values) {}

    private static final Sample SAMPLE =
            new Sample(true, 7, 1.5, List.of("a", "b"), List.of(new Item(null, 1L << 40, Lifetime.TIMED)));

    @Property(tries = 200, seed = "18")
    void writesWhatTheMapperWritesAndReadsItBack(
            @ForAll boolean flag,
            @ForAll int number,
            @ForAll double width,
            @ForAll @Size(max = 3) List<String> names,
            @ForAll @WithNull String text,
            @ForAll long count,
            @ForAll Lifetime lifetime) {
        Sample sample = new Sample(
                flag, number, width, names, Collections.nCopies(names.size(), new Item(text, count, lifetime)));
        String written = JsonFiles.text(sample, 1);

        assertThat(PlainRecords.text(sample, 1)).contains(written);
        assertThat(PlainRecords.read(written, Sample.class, 1)).contains(sample);
    }

    @Test
    void aDamagedFileIsReadAsTheMapperWouldOrNotAtAll(@TempDir Path folder) throws IOException {
        String whole = JsonFiles.text(SAMPLE, 1).replaceAll("\\s", "");
        List<String> damages = List.of("", "0", "-", ".5", "e99", "\"", ",", "[", "]", "{", "}", "null", "x");
        int answered = 0;
        for (int place = 0; place < whole.length(); place++) {
            for (String damage : damages) {
                for (String rest : List.of(whole.substring(place), whole.substring(place + 1), "")) {
                    String text = whole.substring(0, place) + damage + rest;
                    Optional<Sample> quick = PlainRecords.read(text, Sample.class, 1);
                    if (quick.isPresent()) {
                        answered++;
                        Path file = Files.writeString(folder.resolve("sample.json"), text);
                        assertThat(quick).as(text).contains(JsonFiles.read(file, Sample.class, 1, warning -> {}));
                    }
                }
            }
        }
        assertThat(answered).isPositive();
    }

    @Test
    void otherVersionsAnnotationsAndTypesAreLeftToTheMapper() {
        assertThat(PlainRecords.read(JsonFiles.text(SAMPLE, 2), Sample.class, 1))
                .isEmpty();
        assertThat(PlainRecords.text(new Annotated("a", "b"), 1)).isEmpty();
        assertThat(PlainRecords.text(new WithMap(Map.of("a", "b")), 1)).isEmpty();
    }
}

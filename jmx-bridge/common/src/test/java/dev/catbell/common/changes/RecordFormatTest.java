package dev.catbell.common.changes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RecordFormatTest {
    @Provide
    Arbitrary<List<String>> values() {
        return Arbitraries.strings()
                .withChars("ab0n\\\t\n\r é☃\0")
                .ofMaxLength(8)
                .injectNull(0.1)
                .list()
                .ofMinSize(1)
                .ofMaxSize(6);
    }

    @Property(seed = "3")
    void anyTextSurvives(@ForAll("values") List<String> values) {
        assertThat(RecordFormat.decode(encode(values), RecordFormat.Fields::nullable))
                .isEqualTo(new RecordFormat.Read<>(values, 0));
    }

    @Property(seed = "4")
    void oneDamagedByteCostsAtMostOneRecordAndInventsNone(
            @ForAll("values") List<String> values, @ForAll int place, @ForAll byte noise) {
        byte[] bytes = encode(values);
        bytes[Math.floorMod(place, bytes.length)] = noise;

        RecordFormat.Read<String> read = RecordFormat.decode(bytes, RecordFormat.Fields::nullable);

        assertThat(read.items()).isSubsetOf(values).hasSizeGreaterThanOrEqualTo(values.size() - 1);
        assertThat(read.items().size() + read.damaged()).isGreaterThanOrEqualTo(values.size());
    }

    private static byte[] encode(List<String> values) {
        return RecordFormat.encode(
                values.stream().map(Collections::singletonList).toList());
    }
}

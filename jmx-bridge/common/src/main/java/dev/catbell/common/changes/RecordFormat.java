package dev.catbell.common.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ListIterator;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The format of the journal's files and of the state that nodes exchange. A record is a line: a checksum, the format's
 * version, and fields, all separated by tabs. A blank line lies between records, so that a damaged line end costs one
 * record only.
 */
public final class RecordFormat {
    private static final String VERSION = "1";
    private static final String NULL = "\\0";

    private RecordFormat() {}

    /**
     * What could be read.
     *
     * @param damaged how many records could not
     */
    public record Read<T>(List<T> items, int damaged) {}

    public static byte[] encode(List<List<@Nullable String>> records) {
        StringBuilder text = new StringBuilder();
        for (List<@Nullable String> fields : records) {
            StringBuilder line = new StringBuilder(VERSION);
            for (String field : fields) {
                line.append('\t').append(field == null ? NULL : escape(field));
            }
            text.append('\n')
                    .append(checksum(line.toString()))
                    .append('\t')
                    .append(line)
                    .append('\n');
        }
        return text.toString().getBytes(UTF_8);
    }

    /** Reads every sound record. The parser refuses one by throwing. */
    public static <T> Read<T> decode(byte[] bytes, Function<Fields, T> parser) {
        List<T> items = new ArrayList<>();
        int damaged = 0;
        for (String spaced : new String(bytes, UTF_8).replace("\r", "").split("\n", -1)) {
            if (!spaced.isEmpty()) {
                try {
                    items.add(parser.apply(fieldsOf(spaced)));
                } catch (RuntimeException unreadable) {
                    damaged++;
                }
            }
        }
        return new Read<>(items, damaged);
    }

    private static Fields fieldsOf(String line) {
        int tab = line.indexOf('\t');
        String content = line.substring(tab + 1);
        Fields fields = new Fields(Arrays.asList(content.split("\t", -1)).listIterator());
        if (!line.substring(0, tab).equals(checksum(content)) || !fields.text().equals(VERSION)) {
            throw new IllegalArgumentException("Not a record of this version");
        }
        return fields;
    }

    private static String checksum(String content) {
        CRC32 crc = new CRC32();
        crc.update(content.getBytes(UTF_8));
        return Long.toHexString(crc.getValue());
    }

    private static String escape(String field) {
        return field.replace("\\", "\\\\")
                .replace("\t", "\\t")
                .replace("\n", "\\n")
                .replace("\r", "\\r");
    }

    /** The fields of one record, to be taken in order. */
    public static final class Fields {
        private final ListIterator<String> rest;

        private Fields(ListIterator<String> rest) {
            this.rest = rest;
        }

        /** Takes the next field only if it is this word, and tells whether it was. */
        public boolean skipIf(String word) {
            if (rest.next().equals(word)) {
                return true;
            }
            rest.previous();
            return false;
        }

        public @Nullable String nullable() {
            String field = rest.next();
            return field.equals(NULL) ? null : field.indexOf('\\') < 0 ? field : field.translateEscapes();
        }

        public String text() {
            return requireNonNull(nullable());
        }

        public long number() {
            return Long.parseLong(text());
        }

        /** The fields that have not been taken. */
        public List<@Nullable String> remaining() {
            List<@Nullable String> fields = new ArrayList<>();
            while (rest.hasNext()) {
                fields.add(nullable());
            }
            return fields;
        }

        /** A count, and then so many texts. */
        public List<String> list() {
            List<String> items = new ArrayList<>();
            for (long left = number(); left > 0; left--) {
                items.add(text());
            }
            return List.copyOf(items);
        }
    }
}

package dev.catbell.client.changes;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Ids short enough to type. Changes made together, as one batch, share a stem, {@code 3fa9c21b.1}, by which they are undone together. */
public final class ChangeIds {
    private ChangeIds() {}

    /** The id of the batch that a change was made in. */
    public static String stem(String id) {
        int dot = id.indexOf('.');
        return dot < 0 ? id : id.substring(0, dot);
    }

    static boolean namedBy(Set<String> wanted, String id) {
        return wanted.contains(id) || wanted.contains(stem(id));
    }

    static List<String> fresh(int count) {
        // An id is no secret, and SecureRandom would cost a command a tenth of its time.
        String stem = HexFormat.of().toHexDigits(new Random().nextInt());
        return count == 1
                ? List.of(stem)
                : IntStream.rangeClosed(1, count)
                        .mapToObj(number -> stem + "." + number)
                        .toList();
    }
}

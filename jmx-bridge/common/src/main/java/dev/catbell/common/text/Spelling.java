package dev.catbell.common.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 300;

    private Spelling() {}

    /** The candidate nearest to the text, if about two thirds of it match. Case and outer spaces do not count. */
    public static Optional<String> nearest(String text, Collection<String> candidates) {
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        if (wanted.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String best = null;
        int bestDistance = Math.max(2, wanted.length() / 3) + 1;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - wanted.length()) < bestDistance) {
                int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
                if (distance < bestDistance) {
                    best = candidate;
                    bestDistance = distance;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** A sentence to append to an error, with a space before it; empty if nothing is near. */
    public static String didYouMean(String text, Collection<String> candidates) {
        return nearest(text, candidates)
                .map(name -> " Did you mean " + name + "?")
                .orElse("");
    }

    private static int distance(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, column -> column);
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}

package dev.catbell.client.nodes;

import java.util.Comparator;

/** Orders names as people do: {@code shop-2} before {@code shop-10}. */
public final class NaturalOrder {
    /** By the text before a trailing number, then by that number. */
    public static final Comparator<String> NAMES = Comparator.comparing(
                    NaturalOrder::stem, String.CASE_INSENSITIVE_ORDER)
            .thenComparingInt(String::length)
            .thenComparing(Comparator.naturalOrder());

    private NaturalOrder() {}

    private static String stem(String name) {
        int end = name.length();
        while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
            end--;
        }
        return name.substring(0, end);
    }
}

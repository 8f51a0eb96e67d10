package dev.catbell.client.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is typed into a filter box: every word must occur somewhere in a row, in any letter case. */
public final class TextFilter {
    private final List<String> words;

    public TextFilter(String typed) {
        words = Arrays.stream(fold(typed).split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The text of a row, prepared once for {@link #matches}. */
    public static String searchText(Stream<String> parts) {
        return fold(parts.distinct().collect(Collectors.joining("\n")));
    }

    /** Whether a text from {@link #searchText} has every word. */
    public boolean matches(String searchText) {
        for (String word : words) {
            if (!searchText.contains(word)) {
                return false;
            }
        }
        return true;
    }

    private static String fold(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}

package dev.catbell.gui.widgets;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Numbers and times as the window shows them. */
public final class Formats {
    /** Stands for a value that is not there. */
    public static final String NONE = "–";

    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");

    private Formats() {}

    /** With thousands separated. */
    public static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** A share from 0 to 1. */
    public static String percent(double share) {
        return Math.round(share * 100) + "%";
    }

    /** Milliseconds, with decimals where they are few. */
    public static String millis(double millis) {
        return String.format(Locale.ROOT, millis < 1 ? "%.2f ms" : millis < 10 ? "%.1f ms" : "%,.0f ms", millis);
    }

    /** Date and time, in this machine's zone. */
    public static String moment(long epochMillis) {
        return MOMENT.format(Instant.ofEpochMilli(epochMillis).atZone(ZoneId.systemDefault()));
    }

    /** The largest unit of a duration: "3 s", "12 min". */
    public static String roughly(long millis) {
        long seconds = Math.max(0, millis) / 1000;
        if (seconds < 3600) {
            return seconds < 60 ? seconds + " s" : seconds / 60 + " min";
        }
        return seconds < 2 * 86_400 ? seconds / 3600 + " h" : seconds / 86_400 + " d";
    }

    /** With a capital first letter. */
    public static String sentenceCase(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** Cut to a length that a label lays out at once. */
    public static String shortened(String text, int longest) {
        return text.length() <= longest ? text : text.substring(0, longest) + "…";
    }

    /** The words of a list that was typed with commas or spaces. */
    public static List<String> words(String typed) {
        return Arrays.stream(typed.split("[,\\s]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}

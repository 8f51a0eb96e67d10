package dev.catbell.common.text;

import dev.catbell.common.CatbellException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Durations as people type and read them: {@code 15m}, {@code 1h30m}, {@code 2.4 s}. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("\\s*(\\d{1,9})\\s*([a-z]+)\\s*");
    private static final Duration LONGEST = Duration.ofDays(366);

    private Durations() {}

    /**
     * Reads a duration.
     *
     * @throws CatbellException unless it is above zero and at most a year
     */
    public static Duration parse(String text) {
        return tryParse(text)
                .orElseThrow(() -> new CatbellException("'" + text + "' is not a duration between 1ms and a year."
                        + " Write a whole number and a unit, such as 30s, 15m, 1h30m or 2d."));
    }

    /** Reads a duration, or gives nothing if the text is not one. */
    public static Optional<Duration> tryParse(String text) {
        Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
        Duration sum = Duration.ZERO;
        while (part.regionStart() < part.regionEnd()) {
            Duration unit = part.lookingAt() ? unit(part.group(2)) : null;
            if (unit == null || sum.compareTo(LONGEST) > 0) {
                return Optional.empty();
            }
            sum = sum.plus(unit.multipliedBy(Long.parseLong(part.group(1))));
            part.region(part.end(), part.regionEnd());
        }
        return sum.isZero() || sum.compareTo(LONGEST) > 0 ? Optional.empty() : Optional.of(sum);
    }

    /** The two largest units of a duration: {@code 850 ms}, {@code 4.2 s}, {@code 9 min 12 s}, {@code 3 h}. */
    public static String format(Duration duration) {
        long millis = Math.max(0, duration.toMillis());
        if (millis < 1000) {
            return millis + " ms";
        }
        if (millis < 9950) {
            return String.format(Locale.ROOT, "%.1f s", millis / 1000.0);
        }
        long seconds = (millis + 500) / 1000;
        if (seconds < 60) {
            return seconds + " s";
        }
        if (seconds < 3600) {
            return pair(seconds / 60, "min", seconds % 60, "s");
        }
        long minutes = (seconds + 30) / 60;
        return minutes < 1440
                ? pair(minutes / 60, "h", minutes % 60, "min")
                : pair(minutes / 1440, "d", minutes % 1440 / 60, "h");
    }

    /** Like {@link #format(Duration)}, for milliseconds. */
    public static String formatMillis(long millis) {
        return format(Duration.ofMillis(millis));
    }

    private static String pair(long large, String largeUnit, long small, String smallUnit) {
        return large + " " + largeUnit + (small == 0 ? "" : " " + small + " " + smallUnit);
    }

    private static @Nullable Duration unit(String name) {
        return switch (name) {
            case "ms" -> Duration.ofMillis(1);
            case "s", "sec", "secs", "second", "seconds" -> Duration.ofSeconds(1);
            case "m", "min", "mins", "minute", "minutes" -> Duration.ofMinutes(1);
            case "h", "hour", "hours" -> Duration.ofHours(1);
            case "d", "day", "days" -> Duration.ofDays(1);
            default -> null;
        };
    }
}

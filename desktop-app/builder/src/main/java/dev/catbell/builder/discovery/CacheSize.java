package dev.catbell.builder.discovery;

import dev.catbell.builder.process.BuildHost;
import dev.catbell.common.CatbellException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the limit of the output cache. */
final class CacheSize {
    private static final String VARIABLE = "CATBELL_CACHE_SIZE";
    private static final long DEFAULT_BYTES = 2L << 30;
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d{1,3})?)\\s*([KMGT])(?:i?B)?");
    private static final String ADVICE = " Write a number and a unit, such as \"500MB\" or \"2GB\", or 0 for no cache.";

    private CacheSize() {}

    /** The limit in bytes. The variable wins over {@code catbell.json}, because the disk is the machine's. */
    static long of(BuildHost host, Optional<Long> inSettings) {
        return host.variable(VARIABLE)
                .map(written -> parse(written)
                        .orElseThrow(() -> new CatbellException(VARIABLE + " cannot be \"" + written + "\"." + ADVICE)))
                .or(() -> inSettings)
                .orElse(DEFAULT_BYTES);
    }

    static Optional<Long> read(JsonObjectReader settings, String key) {
        return settings.text(key)
                .map(written -> parse(written)
                        .orElseThrow(() -> settings.wrong("\"" + key + "\" cannot be \"" + written + "\"." + ADVICE)));
    }

    private static Optional<Long> parse(String written) {
        Matcher size = SIZE.matcher(written.strip());
        if (!size.matches()) {
            return written.strip().equals("0") ? Optional.of(0L) : Optional.empty();
        }
        int unit = "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT)) + 1;
        return Optional.of((long) (Double.parseDouble(size.group(1)) * (1L << (10 * unit))));
    }
}

package dev.catbell.client.config;

import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces each {@code ${key}} with that key's value. One that is unknown, or that leads back to itself, stays as written. */
final class PlaceholderExpansion {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}]++)}");
    private static final int MAX_DEPTH = 50;
    private static final int MAX_LENGTH = 1 << 20;

    private final Map<String, FileValue> values;
    private final Map<String, String> fallback;
    private final boolean defaults;
    private final Map<String, FileValue> done = new HashMap<>();
    private final Set<String> underWay = new HashSet<>();

    /**
     * Placeholders are looked up in {@code values}, and then in {@code fallback}.
     *
     * @param defaults whether Spring's {@code ${key:default}} is understood
     */
    PlaceholderExpansion(Map<String, FileValue> values, Map<String, String> fallback, boolean defaults) {
        this.values = values;
        this.fallback = fallback;
        this.defaults = defaults;
    }

    /** Expands one value of a key. */
    FileValue expand(String key, FileValue written) {
        if (!written.text().contains("${")) {
            return written;
        }
        underWay.add(key);
        StringBuilder text = new StringBuilder();
        boolean secret = written.secret();
        Matcher placeholder = PLACEHOLDER.matcher(written.text());
        while (placeholder.find()) {
            String name = placeholder.group(1);
            FileValue part =
                    lookUp(name).or(() -> withDefault(name)).orElse(new FileValue(placeholder.group(), "", false));
            secret |= part.secret();
            placeholder.appendReplacement(text, Matcher.quoteReplacement(part.text()));
            if (text.length() > MAX_LENGTH) {
                throw new CatbellException("The value of " + key + " in " + written.source()
                        + " grows past 1 MB. Check its placeholders.");
            }
        }
        underWay.remove(key);
        return new FileValue(placeholder.appendTail(text).toString(), written.source(), secret);
    }

    private FileValue expandOnce(String key, FileValue written) {
        FileValue expanded = done.get(key);
        if (expanded == null) {
            expanded = expand(key, written);
            done.put(key, expanded);
        }
        return expanded;
    }

    private Optional<FileValue> withDefault(String placeholder) {
        int colon = placeholder.indexOf(':');
        if (!defaults || colon < 0) {
            return Optional.empty();
        }
        String name = placeholder.substring(0, colon);
        return lookUp(name)
                .or(() -> Optional.of(new FileValue(placeholder.substring(colon + 1), "", Secrets.isSecretKey(name))));
    }

    private Optional<FileValue> lookUp(String name) {
        FileValue written = values.get(name);
        if (underWay.contains(name) || underWay.size() > MAX_DEPTH) {
            return Optional.empty();
        }
        Optional<FileValue> found = written != null
                ? Optional.of(expandOnce(name, written))
                : Optional.ofNullable(fallback.get(name)).map(text -> new FileValue(text, "", false));
        return found.map(
                value -> new FileValue(value.text(), value.source(), value.secret() || Secrets.isSecretKey(name)));
    }
}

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
    private final Map<String, FileValue> done = new HashMap<>();
    private final Set<String> underWay = new HashSet<>();

    PlaceholderExpansion(Map<String, FileValue> values, Map<String, String> fallback) {
        this.values = values;
        this.fallback = fallback;
    }

    Map<String, FileValue> expandAll() {
        values.forEach(this::expand);
        return done;
    }

    private FileValue expand(String key, FileValue written) {
        FileValue known = done.get(key);
        if (known != null) {
            return known;
        }
        underWay.add(key);
        StringBuilder text = new StringBuilder();
        boolean secret = false;
        Matcher placeholder = PLACEHOLDER.matcher(written.text());
        while (placeholder.find()) {
            String name = placeholder.group(1);
            FileValue part = lookUp(name).orElse(new FileValue(placeholder.group(), "", false));
            secret |= part.secret();
            placeholder.appendReplacement(text, Matcher.quoteReplacement(part.text()));
            if (text.length() > MAX_LENGTH) {
                throw new CatbellException("The value of " + key + " in " + written.source()
                        + " grows past 1 MB. Check its placeholders.");
            }
        }
        underWay.remove(key);
        FileValue expanded = new FileValue(placeholder.appendTail(text).toString(), written.source(), secret);
        done.put(key, expanded);
        return expanded;
    }

    private Optional<FileValue> lookUp(String name) {
        FileValue written = values.get(name);
        if (underWay.contains(name) || underWay.size() > MAX_DEPTH) {
            return Optional.empty();
        }
        Optional<FileValue> found = written != null
                ? Optional.of(expand(name, written))
                : Optional.ofNullable(fallback.get(name)).map(text -> new FileValue(text, "", false));
        return found.map(
                value -> new FileValue(value.text(), value.source(), value.secret() || Secrets.isSecretKey(name)));
    }
}

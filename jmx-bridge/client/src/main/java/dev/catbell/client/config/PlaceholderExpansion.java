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
        FileValue expanded = expandText(key, written, 0);
        underWay.remove(key);
        return expanded;
    }

    private FileValue expandText(String key, FileValue written, int depth) {
        String source = written.text();
        StringBuilder text = new StringBuilder();
        boolean secret = written.secret();
        int copied = 0;
        for (int start = source.indexOf("${"); start >= 0; start = source.indexOf("${", Math.max(copied, start + 2))) {
            int end = endOfPlaceholder(source, start);
            if (end < 0 && defaults) {
                break;
            }
            if (end >= 0) {
                FileValue part = placeholder(
                                key, new FileValue(source.substring(start + 2, end), written.source(), false), depth)
                        .orElse(new FileValue(source.substring(start, end + 1), "", false));
                secret |= part.secret();
                text.append(source, copied, start).append(part.text());
                copied = end + 1;
            }
            if (text.length() > MAX_LENGTH) {
                throw new CatbellException("The value of " + key + " in " + written.source()
                        + " grows past 1 MB. Check its placeholders.");
            }
        }
        return new FileValue(text.append(source, copied, source.length()).toString(), written.source(), secret);
    }

    /** Only Spring's placeholders may hold others. */
    private int endOfPlaceholder(String text, int start) {
        if (!defaults) {
            Matcher plain = PLACEHOLDER.matcher(text).region(start, text.length());
            return plain.lookingAt() ? plain.end() - 1 : -1;
        }
        return outsideBraces(text, start + 2, '}');
    }

    private static int outsideBraces(String text, int from, char wanted) {
        int open = 0;
        for (int at = from; at < text.length(); at++) {
            char character = text.charAt(at);
            if (character == wanted && open == 0) {
                return at;
            }
            open += character == '{' ? 1 : character == '}' ? -1 : 0;
        }
        return -1;
    }

    /** The value for what stands between a placeholder's braces. Its name and its default may hold placeholders too. */
    private Optional<FileValue> placeholder(String key, FileValue inside, int depth) {
        Optional<FileValue> whole = lookUp(inside.text());
        if (!defaults || whole.isPresent() || depth > MAX_DEPTH) {
            return whole;
        }
        int colon = outsideBraces(inside.text(), 0, ':');
        String written = colon < 0 ? inside.text() : inside.text().substring(0, colon);
        String name = expandText(key, new FileValue(written, inside.source(), false), depth + 1)
                .text();
        return lookUp(name).or(() -> {
            if (colon < 0) {
                return Optional.empty();
            }
            FileValue given = expandText(
                    key, new FileValue(inside.text().substring(colon + 1), inside.source(), false), depth + 1);
            return Optional.of(new FileValue(given.text(), "", given.secret() || Secrets.isSecret(name, given.text())));
        });
    }

    private FileValue expandOnce(String key, FileValue written) {
        FileValue expanded = done.get(key);
        if (expanded == null) {
            expanded = expand(key, written);
            done.put(key, expanded);
        }
        return expanded;
    }

    private Optional<FileValue> lookUp(String name) {
        FileValue written = values.get(name);
        if (underWay.contains(name) || underWay.size() > MAX_DEPTH) {
            return Optional.empty();
        }
        Optional<FileValue> found = written != null
                ? Optional.of(expandOnce(name, written))
                : Optional.ofNullable(fallback.get(name)).map(text -> new FileValue(text, "", false));
        return found.map(value ->
                new FileValue(value.text(), value.source(), value.secret() || Secrets.isSecret(name, value.text())));
    }
}

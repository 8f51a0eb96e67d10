package dev.catbell.listener.sap;

import dev.catbell.api.node.Hook;
import dev.catbell.listener.host.ListenerSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The keys whose values the platform's admin console hides. Like the console, this reads the rules once. */
final class ConsoleMasks {
    private static final String LISTS = "configuration.view.blacklist.";
    private static final String PATTERNS = "configuration.view.regex.rule.";

    private final Set<String> keys = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<Pattern> patterns = new ArrayList<>();
    private final List<String> broken = new ArrayList<>();

    ConsoleMasks(Map<String, String> config) {
        config.forEach((key, value) -> {
            if (key.startsWith(LISTS)) {
                keys.addAll(ListenerSettings.split(value));
            } else if (key.startsWith(PATTERNS) && !value.isBlank()) {
                addPattern(key, value.strip());
            }
        });
    }

    boolean hides(String key) {
        return keys.contains(key)
                || patterns.stream().anyMatch(pattern -> pattern.matcher(key).find());
    }

    Hook hook() {
        return new Hook(
                "SAP masking rules",
                broken.isEmpty(),
                broken.isEmpty()
                        ? keys.size() + " keys and " + patterns.size() + " patterns"
                        : String.join(", ", broken) + " is not a regular expression, and hides nothing. Correct it.");
    }

    private void addPattern(String key, String pattern) {
        try {
            patterns.add(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE));
        } catch (PatternSyntaxException e) {
            broken.add(key);
        }
    }
}

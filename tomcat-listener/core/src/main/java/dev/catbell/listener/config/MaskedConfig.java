package dev.catbell.listener.config;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.common.secrets.Secrets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Turns the values of a snapshot into masked entries. */
final class MaskedConfig {
    /** A key whose last word leaves no doubt, unlike {@code password.encoding} or {@code token.url}. */
    private static final Pattern CERTAIN_SECRET =
            Pattern.compile("(?i)(passw(or)?d|passphrase|pwd|secret|token|(api|access|private|secret)[._-]?key)$");
    /** Such a secret is found by chance in other values, and masking {@code /opt/hybris} would only give it away. */
    private static final Pattern COMMONPLACE = Pattern.compile(".{0,5}|\\p{Alpha}\\p{Lower}{0,11}|\\d{0,9}");

    private static final Pattern PLACEHOLDER_NAME = Pattern.compile("\\$\\{[\\w.\\[\\]-]+");

    private final ConfigValues config;
    private final ConfigSnapshot snapshot;
    private final Set<String> keys;
    private final Set<String> knownSecrets =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    MaskedConfig(ConfigValues config, ConfigSnapshot snapshot) {
        this.config = config;
        this.snapshot = snapshot;
        keys = snapshot.keys();
        // SAP Commerce and Tomcat fill placeholders in as they load a file, which leaves only the secret's text to go
        // by.
        keys.stream()
                .filter(key -> CERTAIN_SECRET.matcher(key).find())
                .flatMap(key -> snapshot.byScope(key).values().stream())
                .map(ConfigStore.Found::value)
                .filter(value -> !COMMONPLACE.matcher(value).matches())
                .forEach(knownSecrets::add);
    }

    List<ConfigDetail> all() {
        return keys.stream().flatMap(key -> of(key).stream()).toList();
    }

    /** One entry for a key that is set, and another for each webapp that reads a different value. */
    List<ConfigDetail> of(String key) {
        List<ConfigDetail> details = new ArrayList<>();
        String first = null;
        for (Map.Entry<String, ConfigStore.Found> seen : snapshot.byScope(key).entrySet()) {
            ConfigStore.Found found = seen.getValue();
            if (first == null) {
                first = found.value();
                details.add(detail(key, "", found));
            } else if (!seen.getKey().isEmpty() && !found.value().equals(first)) {
                details.add(detail(key, seen.getKey(), found));
            }
        }
        return details;
    }

    List<BlindSpot> blindSpots() {
        return snapshot.blindSpots();
    }

    /** A value as it may leave the node. */
    String shown(String key, ConfigStore.Found found) {
        String shown = config.masked(key, found);
        for (String secret : knownSecrets) {
            shown = shown.replace(secret, Secrets.MASK);
        }
        return shown;
    }

    private ConfigDetail detail(String key, String scope, ConfigStore.Found found) {
        String shown = shown(key, found);
        boolean masked = !shown.equals(found.value());
        ConfigEntry entry = new ConfigEntry(
                key, shown, scope, found.source(), masked ? Secrets.fingerprint(key, found.value()) : "");
        if (found.raw().equals(found.value())) {
            return new ConfigDetail(entry, "");
        }
        return new ConfigDetail(entry, masked ? placeholdersOnly(found.raw()) : Secrets.mask(key, found.raw()));
    }

    /** Beside the names of its placeholders, a secret's raw text may hold defaults and other parts of the secret. */
    private static String placeholdersOnly(String raw) {
        StringBuilder shown = new StringBuilder();
        int copied = 0;
        for (MatchResult name : PLACEHOLDER_NAME.matcher(raw).results().toList()) {
            shown.append(name.start() > copied ? Secrets.MASK : "")
                    .append(name.group())
                    .append('}');
            copied = name.end() + (raw.startsWith("}", name.end()) ? 1 : 0);
        }
        return shown.append(copied < raw.length() ? Secrets.MASK : "").toString();
    }
}

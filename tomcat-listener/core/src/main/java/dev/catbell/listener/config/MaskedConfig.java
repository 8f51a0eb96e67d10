package dev.catbell.listener.config;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.secrets.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Turns the values of a snapshot into masked entries. */
final class MaskedConfig {

    private static final Pattern PLACEHOLDER_NAME = Pattern.compile("\\$\\{[\\w.\\[\\]-]+");

    private final ConfigValues config;
    private final ConfigSnapshot snapshot;
    private final Set<String> keys;
    private final KnownSecrets knownSecrets;

    MaskedConfig(ConfigValues config, ConfigSnapshot snapshot) {
        this.config = config;
        this.snapshot = snapshot;
        keys = snapshot.keys();
        // SAP Commerce and Tomcat fill placeholders in as they load a file, which leaves only the secret's text to go
        // by.
        knownSecrets = snapshot.knownSecrets(keys);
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

    /** A value as it may leave the node. */
    String shown(String key, ConfigStore.Found found) {
        return knownSecrets.mask(config.masked(key, found));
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

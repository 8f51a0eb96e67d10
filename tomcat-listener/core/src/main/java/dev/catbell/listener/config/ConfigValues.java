package dev.catbell.listener.config;

import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.changes.ValueOverlay;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.SpringContext;
import dev.catbell.listener.host.Survey;
import dev.catbell.listener.sap.SapPlatform;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The node's config: the platform's on SAP Commerce, and otherwise the system properties and each Spring Environment.
 * Two layers lie over the originals: whole values, and edits that are applied to whatever is under them.
 */
public final class ConfigValues {
    private final Scopes scopes;
    private final SapPlatform platform;

    private final ValueOverlay<ConfigStore> overlay;
    private Map<String, Optional<String>> values = Map.of();
    private Map<String, Edit> edits = Map.of();

    public ConfigValues(Scopes scopes, SapPlatform platform, ServerLog log) {
        this.scopes = scopes;
        this.platform = platform;

        overlay = new ValueOverlay<>(log);
    }

    /**
     * A change to part of a value. It goes to each store that has the key, and to those of the webapps that read it.
     *
     * @param readers the context paths of those webapps
     * @param apply gives the same result when it is applied again
     */
    public record Edit(Set<String> readers, UnaryOperator<String> apply) {}

    /** The stores as they are now, for several questions in a row. */
    public ConfigSnapshot snapshot() {
        return new ConfigSnapshot(stores(), platform.present());
    }

    /** Replaces the layer of edits, and tells by key what did not read back. */
    public Map<String, EnforcementProblem> setEdits(Map<String, Edit> byKey) {
        edits = byKey;
        return enforce();
    }

    /** Replaces the layer of whole values, where empty unsets. */
    Map<String, EnforcementProblem> setValues(Map<String, Optional<String>> byKey) {
        values = byKey;
        return enforce();
    }

    /** Whether the platform's console hides this key's value. Until its rules are known, every value is hidden. */
    public boolean platformHides(String key) {
        return platform.present()
                && platform.tenant().map(tenant -> tenant.hides(key)).orElse(true);
    }

    /** A value as it may leave the node. */
    String masked(String key, String value) {
        return platformHides(key) && !value.isEmpty() ? Secrets.MASK : Secrets.mask(key, value);
    }

    /** The same for a value that was read from a store, which may know more about it. */
    String masked(String key, ConfigStore.Found found) {
        return found.secret() && !found.value().isEmpty() ? Secrets.MASK : masked(key, found.value());
    }

    private Map<String, EnforcementProblem> enforce() {
        Set<String> keys = new HashSet<>(values.keySet());
        keys.addAll(edits.keySet());
        List<ConfigStore> stores = stores().items();
        if (stores.isEmpty()) {
            EnforcementProblem waiting =
                    EnforcementProblem.waiting("The platform's master tenant has not started yet.");
            return keys.stream().collect(Collectors.toMap(key -> key, key -> waiting));
        }
        return overlay.enforce(stores, store -> keys, this::wanted);
    }

    private @Nullable String wanted(ConfigStore store, String key, @Nullable String original) {
        String whole = values.containsKey(key) ? values.get(key).orElse(null) : original;
        Edit edit = edits.get(key);
        if (edit == null) {
            return whole;
        }
        String base = whole != null ? whole : store.base(key, null);
        boolean read = store instanceof PlatformConfigStore || edit.readers().contains(store.scope());
        if (base == null && !read) {
            return whole;
        }
        String unedited = base == null ? "" : store.resolve(base);
        String edited = edit.apply().apply(unedited);
        return edited.equals(unedited) ? whole : edited;
    }

    /** The system properties come first, because each Spring Environment reads them. */
    private Survey<ConfigStore> stores() {
        Survey<ConfigStore> survey = new Survey<>();
        if (platform.present()) {
            platform.tenant()
                    .ifPresentOrElse(
                            tenant -> survey.add(new PlatformConfigStore(tenant)),
                            () -> survey.cannotTell(Scopes.PLATFORM, "the master tenant has not started."));
            return survey;
        }
        survey.add(new SystemPropertiesStore());
        Set<ConfigStore> seen = new HashSet<>();
        for (Scope webapp : scopes.webapps()) {
            survey.attempt(
                    webapp.name(),
                    "its Spring Environment",
                    () -> SpringContext.of(webapp).stream()
                            .map(SpringEnvironmentStore::new)
                            .filter(seen::add)
                            .forEach(survey::add));
        }
        return survey;
    }
}

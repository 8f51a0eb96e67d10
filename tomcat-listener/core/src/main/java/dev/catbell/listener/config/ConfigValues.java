package dev.catbell.listener.config;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.changes.ValueOverlay;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.host.SpringContext;
import dev.catbell.listener.host.Survey;
import dev.catbell.listener.sap.SapPlatform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The node's config: the platform's on SAP Commerce, and otherwise the system properties and each Spring Environment.
 * Two layers lie over the originals: whole values, and edits that are applied to whatever is under them.
 */
public final class ConfigValues {
    private final Scopes scopes;
    private final SapPlatform platform;

    private final ValueOverlay<ConfigStore> overlay;
    private final @Nullable Object bootContext;
    private Function<ConfigStore, Map<String, Optional<String>>> values = store -> Map.of();
    private Set<String> changedKeys = Set.of();
    private Map<String, Edit> edits = Map.of();
    private final Map<String, Optional<String>> systemOriginals = new HashMap<>();

    /** {@code bootContext} is that of the Spring Boot application which embeds this Tomcat, if one does. */
    public ConfigValues(Scopes scopes, SapPlatform platform, @Nullable Object bootContext, ServerLog log) {
        this.bootContext = bootContext;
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

    /** Replaces the layer of whole values, where empty unsets. Each store is asked for before any is written. */
    Map<String, EnforcementProblem> setValues(
            Set<String> keys, Function<ConfigStore, Map<String, Optional<String>>> byStore) {
        changedKeys = keys;
        values = byStore;
        return enforce();
    }

    boolean overridesSystemProperty(String key) {
        return systemOriginals.containsKey(RelaxedNames.canonical(key));
    }

    /** A system property in any spelling, as it was before the changes. */
    Optional<String> originalSystemProperty(String key) {
        String name = RelaxedNames.canonical(key);
        Optional<String> original = systemOriginals.get(name);
        return original != null
                ? original
                : System.getProperties().stringPropertyNames().stream()
                        .filter(other -> RelaxedNames.canonical(other).equals(name))
                        .findFirst()
                        .map(System::getProperty);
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
        Set<String> keys = new HashSet<>(changedKeys);
        keys.addAll(edits.keySet());
        List<ConfigStore> stores = stores().items();
        if (stores.isEmpty()) {
            EnforcementProblem waiting =
                    EnforcementProblem.waiting("The platform's master tenant has not started yet.");
            return keys.stream().collect(Collectors.toMap(key -> key, key -> waiting));
        }
        Map<ConfigStore, Map<String, Optional<String>>> layers = new HashMap<>();
        Map<ConfigStore, Set<String>> keysByStore = new HashMap<>();
        for (ConfigStore store : stores) {
            Map<String, Optional<String>> layer = values.apply(store);
            layers.put(store, layer);
            keysByStore.put(
                    store,
                    Stream.concat(layer.keySet().stream(), edits.keySet().stream())
                            .collect(Collectors.toSet()));
        }
        Map<String, EnforcementProblem> problems = overlay.enforce(
                stores,
                store -> requireNonNull(keysByStore.get(store)),
                (store, key, original) -> wanted(store, requireNonNull(layers.get(store)), key, original));
        systemOriginals.clear();
        overlay.originals(new SystemPropertiesStore())
                .forEach((key, original) -> systemOriginals.put(RelaxedNames.canonical(key), original));
        return problems;
    }

    private @Nullable String wanted(
            ConfigStore store, Map<String, Optional<String>> layer, String key, @Nullable String original) {
        String whole = layer.containsKey(key) ? layer.get(key).orElse(null) : original;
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
        List<Scope> webapps = scopes.webapps();
        // An embedding application has its Environment before it has a webapp.
        for (Scope scope : webapps.isEmpty() && bootContext != null ? List.of(scopes.tomcat()) : webapps) {
            survey.attempt(scope.name(), "its Spring Environment", () -> {
                List<SpringContext> contexts = contextsOf(scope);
                contexts.stream()
                        .map(SpringEnvironmentStore::new)
                        .filter(seen::add)
                        .forEach(survey::add);
                if (contexts.isEmpty() && scope.isWebapp() && hidesItsContext(scope)) {
                    survey.cannotTell(
                            scope.name(), "Catbell cannot find its Spring context, as with WebFlux in a WAR.");
                }
            });
        }
        return survey;
    }

    /** Children come before their parents. A WebFlux application leaves no context in its webapp. */
    private List<SpringContext> contextsOf(Scope scope) {
        List<SpringContext> contexts = new ArrayList<>(scope.isWebapp() ? SpringContext.of(scope) : List.of());
        if (contexts.isEmpty()
                && bootContext != null
                && (!scope.isWebapp() || Servlets.areLoadedByBoot(scope.context()))
                && Reflect.is(bootContext, "isActive")) {
            contexts.add(new SpringContext(scope, "", bootContext));
        }
        for (int at = 0; at < contexts.size(); at++) {
            contexts.get(at)
                    .parent()
                    .filter(parent ->
                            Reflect.has(parent.context(), "isActive") && Reflect.is(parent.context(), "isActive"))
                    .filter(parent -> !contexts.contains(parent))
                    .ifPresent(contexts::add);
        }
        return contexts;
    }

    private static boolean hidesItsContext(Scope webapp) {
        return Servlets.of(webapp.context()).stream()
                .anyMatch(servlet -> String.valueOf(servlet.getServletClass()).endsWith("HttpHandlerAdapter"));
    }
}

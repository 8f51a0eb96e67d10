package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kept values in the Environment of an embedding application, from before its logging is set up until the listener
 * runs. As a kind of change, it only takes note of what the journal has in force.
 */
public final class KeptValues implements ChangeKind {
    private static final String SOURCE = SpringEnvironmentStore.OURS + "kept";

    private final Map<String, Object> values = new ConcurrentHashMap<>();
    private List<Change> changes = List.of();

    /** Whether an application has been given its kept values in time, if it has any. */
    static boolean reached(Object context) {
        Object sources = Reflect.get(Reflect.get(context, "getEnvironment"), "getPropertySources");
        return Reflect.is(sources, "contains", SOURCE);
    }

    /** Puts the values in front of an Environment whose config files have just been read. */
    public void layOver(Scope scope, Object environment) {
        if (!changes.isEmpty()) {
            PropertyChain chain = new PropertyChain(scope, environment, new PlaceholderFiles(scope));
            Set<String> names = chain.keys();
            ChangeLayer layer = new ChangeLayer(
                    true,
                    list -> chain.list(list, source -> true),
                    changes,
                    key -> Stream.concat(
                                    Stream.of(key, RelaxedNames.dotted(key)),
                                    names.stream()
                                            .filter(name ->
                                                    !RelaxedNames.isVariable(name) && RelaxedNames.same(key, name)))
                            .collect(Collectors.toSet()));
            layer.values().forEach((key, value) -> value.ifPresent(text -> values.put(key, text)));
        }
        Object sources = Reflect.get(environment, "getPropertySources");
        Class<?> type = Reflect.sibling(sources, "org.springframework.core.env.MapPropertySource");
        Reflect.call(sources, "addFirst", Reflect.create(type, SOURCE, values));
    }

    /** Empties the source, of which Spring Boot may have passed copies on to other Environments. */
    public void withdraw() {
        values.clear();
    }

    @Override
    public String name() {
        return ChangeKinds.CONFIG;
    }

    @Override
    public String key(String given) {
        return given;
    }

    @Override
    public @Nullable String value(@Nullable String given) {
        return given;
    }

    @Override
    public String masked(String key, String value) {
        return Secrets.mask(key, value);
    }

    @Override
    public View view() {
        throw new IllegalStateException("No change is made before the listener runs.");
    }

    @Override
    public Map<String, EnforcementProblem> enforce(Collection<Change> inForce) {
        changes = ChangeLayer.newestOfEachKey(inForce).stream()
                .filter(change -> !BootKeys.isReadBeforeTheJournal(change.key()))
                .toList();
        return Map.of();
    }
}

package dev.catbell.listener.endpoints;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.CatbellException;
import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.config.ConfigValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Disabled and enabled operations. A change of an id is an edit to a list in the config, so changes to one list leave
 * each other alone. The listener enforces each change too, for the webapps in which nothing reads that list.
 */
public final class EndpointKind implements ChangeKind {
    private final RequestInterception requests;
    private final ConfigValues config;
    private final BooleanSupplier started;

    /** Until the node has started, an unknown id may belong to a webapp that is yet to come. */
    public EndpointKind(RequestInterception requests, ConfigValues config, BooleanSupplier started) {
        this.requests = requests;
        this.config = config;
        this.started = started;
    }

    @Override
    public String name() {
        return ChangeKinds.ENDPOINT;
    }

    @Override
    public String key(String given) {
        return EndpointKey.parse(given).text();
    }

    @Override
    public String value(@Nullable String given) {
        String value = String.valueOf(given).strip().toLowerCase(Locale.ROOT);
        if (!value.equals(ChangeKinds.DISABLED) && !value.equals(ChangeKinds.ENABLED)) {
            throw new CatbellException("An operation is either disabled or enabled, not '" + given + "'.");
        }
        return value;
    }

    @Override
    public View view() {
        return new EndpointView(requests.snapshot(config), started.getAsBoolean());
    }

    @Override
    public Map<String, EnforcementProblem> enforce(Collection<Change> inForce) {
        RestrictionSnapshot restrictions = requests.snapshot(config);
        requests.restrict(inForce, restrictions.defaultPrefixes());
        Map<String, Map<String, Boolean>> wanted = new HashMap<>();
        for (Change change : inForce) {
            EndpointKey key = EndpointKey.parse(change.key());
            if (!key.isRoute()) {
                wanted.computeIfAbsent(key.prefix(), first -> new LinkedHashMap<>())
                        .put(key.id(), ChangeKinds.DISABLED.equals(change.value()));
            }
        }
        Map<String, ConfigValues.Edit> edits = new HashMap<>();
        wanted.forEach((prefix, ids) -> edits.put(
                RestrictionList.disabledKey(prefix),
                new ConfigValues.Edit(restrictions.webapps(prefix), list -> edited(list, ids))));
        Map<String, EnforcementProblem> byList = config.setEdits(edits);

        Map<String, EnforcementProblem> problems = new HashMap<>();
        for (Change change : inForce) {
            EndpointKey key = EndpointKey.parse(change.key());
            EnforcementProblem problem = key.isRoute() ? null : byList.get(RestrictionList.disabledKey(key.prefix()));
            if (problem != null) {
                problems.put(change.key(), problem);
            } else if (ChangeKinds.DISABLED.equals(change.value())
                    && restrictions.operations(key).isEmpty()) {
                problems.put(change.key(), EnforcementProblem.waiting("No running webapp has this operation yet."));
            }
        }
        return problems;
    }

    /** The list with some ids put on it and others taken off. Every other item stays as it was written. */
    static String edited(String list, Map<String, Boolean> listed) {
        List<String> before = RestrictionList.items(list);
        List<String> items = new ArrayList<>(before);
        items.removeIf(item -> !listed.getOrDefault(item, true));
        Set<String> present = new HashSet<>(items);
        listed.forEach((id, wanted) -> {
            if (wanted && !present.contains(id)) {
                items.add(id);
            }
        });
        return items.equals(before) ? list : String.join(",", items);
    }
}

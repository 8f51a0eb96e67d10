package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.listener.requests.ApiOperation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The endpoint changes that are in force, in a form that each request can ask. The listener enforces only these: a list
 * in a file that nothing enforced before must not start to switch operations off.
 */
final class ChangedRestrictions {
    static final ChangedRestrictions NONE = new ChangedRestrictions(List.of(), Map.of());

    private final Map<String, List<Rule>> byId = new HashMap<>();
    private final Map<String, List<Rule>> byPath = new HashMap<>();
    private final Map<String, String> defaultPrefixes;

    /** A change of an id has the method {@code ANY}. */
    private record Rule(String prefix, String method, boolean disabled, long stamp) {}

    /** {@code defaultPrefixes} has, by webapp, the prefix of the operations that no interceptor guards. */
    private ChangedRestrictions(Collection<Change> inForce, Map<String, String> defaultPrefixes) {
        this.defaultPrefixes = defaultPrefixes;
        for (Change change : inForce) {
            EndpointKey key = EndpointKey.parse(change.key());
            Rule rule = new Rule(
                    key.prefix(),
                    key.isRoute() ? key.method() : ApiOperation.ANY_METHOD,
                    ChangeKinds.DISABLED.equals(change.value()),
                    change.stamp());
            (key.isRoute() ? byPath : byId)
                    .computeIfAbsent(key.isRoute() ? key.path() : key.id(), first -> new ArrayList<>())
                    .add(rule);
        }
    }

    /** A webapp that is stopping is not among the prefixes any more, and keeps its own for its last requests. */
    ChangedRestrictions followedBy(Collection<Change> inForce, Map<String, String> ofRunningWebapps) {
        Map<String, String> prefixes = new HashMap<>(inForce.isEmpty() ? Map.of() : defaultPrefixes);
        prefixes.putAll(ofRunningWebapps);
        return new ChangedRestrictions(inForce, prefixes);
    }

    boolean isEmpty() {
        return byId.isEmpty() && byPath.isEmpty();
    }

    /** Whether any change concerns an operation. */
    boolean mayRefuse(ApiOperation operation) {
        return byId.containsKey(operation.id()) || byPath.containsKey(operation.path());
    }

    /** Whether a call with this HTTP method gets a 404. Of a change of the id and one of the route, the newer decides. */
    boolean refuses(ApiOperation operation, String requested) {
        if (!mayRefuse(operation)) {
            return false;
        }
        String prefix = requireNonNullElse(
                operation.interceptorPrefix(),
                defaultPrefixes.getOrDefault(operation.webapp(), RestrictionList.DEFAULT_PREFIX));
        String method = operation.method().equals(ApiOperation.ANY_METHOD) ? requested : operation.method();
        // Plain loops, since a stream's first use loads classes, and a refusal must hold with the Metaspace full.
        Rule newest = null;
        for (Rule rule : byId.getOrDefault(operation.id(), List.of())) {
            newest = rule.prefix().equals(prefix) ? newer(newest, rule) : newest;
        }
        for (Rule rule : byPath.getOrDefault(operation.path(), List.of())) {
            boolean applies = rule.method().equals(method)
                    || rule.method().equals(operation.method())
                    // A servlet answers HEAD by running its code for GET.
                    || (rule.method().equals("GET")
                            && method.equals("HEAD")
                            && !operation.method().equals("HEAD"));
            newest = applies ? newer(newest, rule) : newest;
        }
        return newest != null && newest.disabled();
    }

    private static Rule newer(@Nullable Rule one, Rule other) {
        return one == null || other.stamp() > one.stamp() ? other : one;
    }
}

package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.endpoints.RestrictionList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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
    ChangedRestrictions(Collection<Change> inForce, Map<String, String> defaultPrefixes) {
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
        Stream<Rule> ofId = byId.getOrDefault(operation.id(), List.of()).stream()
                .filter(rule -> rule.prefix().equals(prefix));
        Stream<Rule> ofRoute = byPath.getOrDefault(operation.path(), List.of()).stream()
                .filter(rule -> rule.method().equals(method)
                        || rule.method().equals(operation.method())
                        // A servlet answers HEAD by running its code for GET.
                        || (rule.method().equals("GET")
                                && method.equals("HEAD")
                                && !operation.method().equals("HEAD")));
        return Stream.concat(ofId, ofRoute)
                .max(Comparator.comparingLong(Rule::stamp))
                .map(Rule::disabled)
                .orElse(false);
    }
}

package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.endpoints.ResponseProfile;
import dev.catbell.api.endpoints.Restriction;
import dev.catbell.common.CatbellException;
import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.common.text.Spelling;
import dev.catbell.listener.changes.ChangesService;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Endpoints}. */
public final class EndpointsService implements EndpointsMXBean {
    private final WebappApis apis;
    private final TrafficStatistics traffic;
    private final ChangesService changes;

    public EndpointsService(WebappApis apis, TrafficStatistics traffic, ChangesService changes) {
        this.apis = apis;
        this.traffic = traffic;
        this.changes = changes;
    }

    @Override
    public List<Endpoint> getOperations() {
        RestrictionSnapshot restrictions = apis.restrictions();
        List<ApiOperation> operations = restrictions.operations();
        Set<RouteKey> mapped = operations.stream().map(ApiOperation::route).collect(Collectors.toSet());
        List<Endpoint> endpoints = new ArrayList<>();
        for (ApiOperation operation : operations) {
            String prefix = restrictions.prefixOf(operation);
            RouteKey route = operation.route();
            endpoints.add(new Endpoint(
                    route.webapp(),
                    route.method(),
                    operation.path(),
                    operation.id(),
                    operation.summary(),
                    operation.tags(),
                    prefix,
                    restrictions.isListed(operation, RestrictionList.disabledKey(prefix)),
                    restrictions.isListed(operation, RestrictionList.hiddenKey(prefix)),
                    traffic.usage(route, mapped)));
        }
        return endpoints;
    }

    @Override
    public List<Restriction> getRestrictions() {
        RestrictionSnapshot restrictions = apis.restrictions();
        return restrictions.prefixes().stream()
                .map(prefix -> new Restriction(prefix, restrictions.list(prefix), restrictions.isEnforced(prefix)))
                .toList();
    }

    @Override
    public long getCountingSince() {
        return traffic.since();
    }

    @Override
    public List<ResponseProfile> getResponses() {
        return traffic.profiles();
    }

    @Override
    public List<String> getErrorExtensions() {
        return apis.all().stream()
                .flatMap(api -> api.errorExtensions().stream())
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public ChangeResult disable(String operationId, String lifetime) {
        return changes.applyHere(ChangeKinds.ENDPOINT, keyOf(operationId), ChangeKinds.DISABLED, lifetime);
    }

    @Override
    public ChangeResult enable(String operationId, String lifetime) {
        return changes.applyHere(ChangeKinds.ENDPOINT, keyOf(operationId), ChangeKinds.ENABLED, lifetime);
    }

    private String keyOf(@Nullable String operationId) {
        String id = requireNonNullElse(operationId, "");
        if (id.contains("/")) {
            return id;
        }
        RestrictionSnapshot restrictions = apis.restrictions();
        Set<String> prefixes = restrictions.prefixes();
        List<String> keys = prefixes.stream()
                .filter(prefix -> restrictions.ids(prefix).contains(id) || restrictions.isListed(prefix, id))
                .map(prefix -> new EndpointKey(prefix, id).text())
                .toList();
        if (keys.size() > 1) {
            throw new CatbellException(
                    "Several APIs have the operation '" + id + "'. Give one of " + String.join(", ", keys) + ".");
        }
        if (keys.isEmpty()) {
            List<String> known = prefixes.stream()
                    .flatMap(prefix -> restrictions.ids(prefix).stream())
                    .toList();
            throw new CatbellException("This node has no operation '" + id + "'." + Spelling.didYouMean(id, known));
        }
        return keys.get(0);
    }
}

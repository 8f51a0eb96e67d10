package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.BlindSpot;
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
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.requests.ApiOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Endpoints}. */
public final class EndpointsService implements EndpointsMXBean {
    private final RequestInterception requests;
    private final ConfigValues config;
    private final ChangesService changes;

    public EndpointsService(RequestInterception requests, ConfigValues config, ChangesService changes) {
        this.requests = requests;
        this.config = config;
        this.changes = changes;
    }

    @Override
    public List<Endpoint> getOperations() {
        RestrictionSnapshot restrictions = requests.snapshot(config);
        TrafficStatistics traffic = requests.traffic();
        List<Endpoint> endpoints = new ArrayList<>();
        for (ApiOperation operation : restrictions.operations()) {
            String prefix = restrictions.prefixOf(operation);
            endpoints.add(new Endpoint(
                    operation.webapp(),
                    operation.method(),
                    operation.path(),
                    operation.id(),
                    operation.summary(),
                    operation.tags(),
                    prefix,
                    restrictions.isRefused(operation, operation.method()),
                    restrictions.isListed(operation, RestrictionList.hiddenKey(prefix)),
                    traffic.usage(operation)));
        }
        return endpoints;
    }

    @Override
    public List<BlindSpot> getBlindSpots() {
        return Stream.concat(requests.snapshot(config).blindSpots().stream(), requests.blindSpots().stream())
                .toList();
    }

    @Override
    public List<String> getErrorRuleReaders() {
        return requests.snapshot(config).apis().stream()
                .filter(api -> !api.errorExtensions().isEmpty())
                .map(api -> api.webapp().name())
                .toList();
    }

    @Override
    public List<Restriction> getRestrictions() {
        RestrictionSnapshot restrictions = requests.snapshot(config);
        Set<String> withAnApi = restrictions.operations().stream()
                .filter(ApiOperation::documented)
                .map(restrictions::prefixOf)
                .collect(Collectors.toSet());
        return restrictions.prefixes().stream()
                .map(prefix -> new Restriction(prefix, restrictions.list(prefix), restrictions.isEnforced(prefix)))
                // A webapp of plain servlets is no reason to report, and so to export, a list that nobody has set.
                .filter(list -> list.enforced() || !list.value().isEmpty() || withAnApi.contains(list.prefix()))
                .toList();
    }

    @Override
    public long getCountingSince() {
        return requests.traffic().since();
    }

    @Override
    public List<ResponseProfile> getResponses() {
        return requests.traffic().profiles();
    }

    @Override
    public List<String> getErrorExtensions() {
        return requests.snapshot(config).apis().stream()
                .flatMap(api -> api.errorExtensions().stream())
                .filter(extension -> !extension.isBlank())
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
        String key = keyOf(operationId);
        if (requireNonNullElse(lifetime, "").isBlank()) {
            // A change on top would last only until the restart.
            List<ChangeResult> ended = changes.undoHere(ChangeKinds.ENDPOINT, key, ChangeKinds.DISABLED);
            if (!ended.isEmpty() && ChangeKinds.ENABLED.equals(ended.get(0).after())) {
                return ended.get(0);
            }
        }
        return changes.applyHere(ChangeKinds.ENDPOINT, key, ChangeKinds.ENABLED, lifetime);
    }

    private String keyOf(@Nullable String operationId) {
        String id = requireNonNullElse(operationId, "");
        EndpointKey asRoute = new EndpointKey(RestrictionList.DEFAULT_PREFIX, id);
        if (id.contains("/") && !asRoute.isRoute()) {
            return id;
        }
        RestrictionSnapshot restrictions = requests.snapshot(config);
        if (asRoute.isRoute()) {
            return restrictions.operations(asRoute).stream()
                    .findFirst()
                    .map(found -> new EndpointKey(restrictions.prefixOf(found), id))
                    .orElse(asRoute)
                    .text();
        }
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

package dev.catbell.listener.endpoints;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Spelling;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.requests.ApiOperation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Which operations are disabled, at one moment. */
record EndpointView(RestrictionSnapshot restrictions, boolean started) implements ChangeKind.View {
    private static final int NAMED = 5;

    @Override
    public void check(Change change) {
        EndpointKey key = EndpointKey.parse(change.key());
        boolean onTheList = ChangeKinds.ENABLED.equals(change.value()) && restrictions.isListed(key.prefix(), key.id());
        if (!started || onTheList || !restrictions.operations(key).isEmpty()) {
            return;
        }
        Collection<String> known = key.isRoute()
                ? restrictions.operations().stream().map(EndpointView::route).toList()
                : restrictions.ids(key.prefix());
        String missing = known.isEmpty()
                ? "No webapp on this node has operations under the prefix '" + key.prefix() + "'."
                : "This node has no operation '" + key.id() + "'." + Spelling.didYouMean(key.id(), known);
        throw new CatbellException(missing
                + restrictions.blindSpots().stream()
                        .map(spot -> " " + spot.describe())
                        .collect(Collectors.joining()));
    }

    @Override
    public String value(String text) {
        EndpointKey key = EndpointKey.parse(text);
        boolean disabled = restrictions.operations(key).isEmpty()
                ? restrictions.isListed(key.prefix(), key.id())
                : restrictions.isRefused(key);
        return disabled ? ChangeKinds.DISABLED : ChangeKinds.ENABLED;
    }

    @Override
    public List<String> places(String text) {
        EndpointKey key = EndpointKey.parse(text);
        List<ApiOperation> operations = restrictions.operations(key);
        if (!key.isRoute() && operations.stream().allMatch(operation -> operation.interceptorPrefix() != null)) {
            return restrictions.places(key.prefix());
        }
        return operations.stream()
                .map(operation -> "the listener in " + operation.webapp())
                .distinct()
                .toList();
    }

    @Override
    public List<String> notes(Change change) {
        EndpointKey key = EndpointKey.parse(change.key());
        List<ApiOperation> operations = restrictions.operations(key);
        if (ChangeKinds.ENABLED.equals(change.value())) {
            return operations.stream()
                    .filter(restrictions::isRefusedByInterceptor)
                    .map(operation -> route(operation) + " is still refused, because its id is on the list. Enable "
                            + operation.id() + ".")
                    .toList();
        }
        List<String> notes = new ArrayList<>();
        List<String> routes =
                operations.stream().map(EndpointView::route).distinct().toList();
        if (routes.size() > 1) {
            notes.add(key.id() + " stands for " + routes.size() + " routes: "
                    + some(routes)
                    + ". To disable only one, name it as 'METHOD /path'.");
        }
        for (WebappApi.Contents api : restrictions.apis()) {
            filterNote(api, operations).ifPresent(notes::add);
            boolean filtered = !key.isRoute() && api.frameworks() != null && api.frameworks().filtersDocument;
            if (!filtered
                    && !api.documentPaths().isEmpty()
                    && operations.stream()
                            .anyMatch(operation -> operation.documented()
                                    && operation.webapp().equals(api.webapp().name()))) {
                notes.add(documentNote(api, key));
            }
        }
        return notes;
    }

    private static Optional<String> filterNote(WebappApi.Contents api, List<ApiOperation> operations) {
        List<ApiOperation> own = operations.stream()
                .filter(operation -> operation.webapp().equals(api.webapp().name()))
                .toList();
        FrontFilters filters = api.filters();
        List<String> names = filters == null
                ? List.of()
                : own.stream()
                        .flatMap(operation -> filters.unstopped(operation).stream())
                        .distinct()
                        .toList();
        if (own.isEmpty() || (filters != null && names.isEmpty())) {
            return Optional.empty();
        }
        String which = names.isEmpty()
                ? "Filters run"
                : names.size() == 1 ? "The filter " + names.get(0) + " runs" : "The filters " + some(names) + " run";
        return Optional.of(which + " before it in " + api.webapp().name()
                + ". A call that a filter answers itself is not stopped, and Catbell cannot tell whether one does.");
    }

    private static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), NAMED)))
                + (names.size() > NAMED ? " and more" : "");
    }

    private static String documentNote(WebappApi.Contents api, EndpointKey key) {
        // Whether SAP Commerce leaves a disabled operation out of its document is not known.
        boolean platformMayHide = !key.isRoute()
                && api.webapp().find("de.hybris.platform.core.Registry").isPresent();
        return "The API document at " + api.documentPaths().get(0)
                + (platformMayHide ? " may still show it." : " still shows it.")
                + " 'catbell endpoints export' gives one without it.";
    }

    private static String route(ApiOperation operation) {
        return operation.method() + " " + operation.path();
    }
}

package dev.catbell.listener.endpoints;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.CatbellException;
import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.common.text.Spelling;
import dev.catbell.listener.changes.ChangeKind;
import java.util.List;
import java.util.Set;

/** Which operations are disabled, at one moment. */
record EndpointView(RestrictionSnapshot restrictions, boolean started) implements ChangeKind.View {
    @Override
    public void check(Change change) {
        EndpointKey key = EndpointKey.parse(change.key());
        boolean onTheList = ChangeKinds.ENABLED.equals(change.value()) && restrictions.isListed(key.prefix(), key.id());
        Set<String> ids = restrictions.ids(key.prefix());
        if (started && !onTheList && !ids.contains(key.id())) {
            throw new CatbellException(
                    ids.isEmpty()
                            ? "No webapp on this node has operations under the prefix '" + key.prefix() + "'."
                            : "This node has no operation '" + key.id() + "'." + Spelling.didYouMean(key.id(), ids));
        }
    }

    @Override
    public String value(String text) {
        EndpointKey key = EndpointKey.parse(text);
        return restrictions.isListed(key.prefix(), key.id()) ? ChangeKinds.DISABLED : ChangeKinds.ENABLED;
    }

    @Override
    public List<String> places(String key) {
        return restrictions.places(EndpointKey.parse(key).prefix());
    }

    @Override
    public List<String> notes(Change change) {
        String prefix = EndpointKey.parse(change.key()).prefix();
        return restrictions.isEnforced(prefix) || ChangeKinds.ENABLED.equals(change.value())
                ? List.of()
                : List.of("Nothing on this node enforces " + RestrictionList.disabledKey(prefix)
                        + ", so the operation still answers. Add an EndpointRestrictionsInterceptor to the webapp.");
    }
}

package dev.catbell.gui.endpoints;

import dev.catbell.client.internal.requests.DocumentedParameters;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import java.util.HashMap;
import java.util.Map;

/** The parameters in the webapps' documents. A node must call its webapp for one, so each is fetched once, when it is needed. */
final class ParameterLookup {
    private final ScreenContext context;
    private final Runnable onFetched;
    private final Map<String, DocumentedParameters> byWebapp = new HashMap<>();

    ParameterLookup(ScreenContext context, Runnable onFetched) {
        this.context = context;
        this.onFetched = onFetched;
        context.workspace().revision().subscribe((before, now) -> byWebapp.clear());
    }

    /** Gives what is known now, and asks the node if that has not been done. */
    DocumentedParameters of(String webapp, String node) {
        if (byWebapp.putIfAbsent(webapp, DocumentedParameters.NONE) == null) {
            NodeScope scope = context.scope();
            context.background()
                    .call(
                            () -> DocumentedParameters.of(
                                    OpenApi.fetchFromOne(scope.session().fleet(), Target.nodes(node), webapp)),
                            parameters -> {
                                byWebapp.put(webapp, parameters);
                                onFetched.run();
                            },
                            noDocument -> {});
        }
        return byWebapp.getOrDefault(webapp, DocumentedParameters.NONE);
    }
}

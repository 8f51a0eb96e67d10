package dev.catbell.listener.endpoints;

import dev.catbell.api.endpoints.ApiDocument;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.requests.ApiOperation;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Documents}. A webapp may build its document anew at each request, so the attribute keeps it. */
public final class DocumentsService implements DocumentsMXBean {
    private static final List<String> USUAL_PATHS =
            List.of("/api-docs", "/v3/api-docs", "/v2/api-docs", "/openapi.json");
    private static final long RETRY_NANOS = TimeUnit.MINUTES.toNanos(10);

    private final RequestInterception requests;
    private final ConfigValues config;
    private final Connectors connectors;

    /**
     * A document as it was fetched. The collector may drop it when memory is short.
     *
     * @param inputs what the document depends on
     */
    private record Fetched(SoftReference<ApiDocument> document, List<Object> inputs, long time) {}

    private static final class LastFetched {
        volatile @Nullable Fetched fetched;
    }

    public DocumentsService(RequestInterception requests, ConfigValues config, Connectors connectors) {
        this.requests = requests;
        this.config = config;
        this.connectors = connectors;
    }

    @Override
    public List<ApiDocument> getDocuments() {
        return documents(false);
    }

    @Override
    public List<ApiDocument> refresh() {
        return documents(true);
    }

    private List<ApiDocument> documents(boolean anew) {
        RestrictionSnapshot restrictions = requests.snapshot(config);
        List<ApiDocument> documents = new ArrayList<>();
        for (WebappApi.Contents api : restrictions.apis()) {
            if (!api.operations().isEmpty() && !candidatePaths(api).isEmpty()) {
                List<Object> inputs = List.of(api.operations(), leftOut(api, restrictions), connectors.urls());
                LastFetched last = api.webapp().attachment(LastFetched.class, LastFetched::new);
                ApiDocument document = anew ? null : stillValid(last.fetched, inputs);
                if (document == null) {
                    document = fetch(api);
                    last.fetched = new Fetched(new SoftReference<>(document), inputs, System.nanoTime());
                }
                documents.add(document);
            }
        }
        return documents;
    }

    private static @Nullable ApiDocument stillValid(@Nullable Fetched fetched, List<Object> inputs) {
        if (fetched == null || !fetched.inputs().equals(inputs)) {
            return null;
        }
        ApiDocument document = fetched.document().get();
        return document != null && (document.problem().isEmpty() || System.nanoTime() - fetched.time() < RETRY_NANOS)
                ? document
                : null;
    }

    /** The operations that a generator which follows the lists would leave out. */
    private static List<ApiOperation> leftOut(WebappApi.Contents api, RestrictionSnapshot restrictions) {
        return api.operations().stream()
                .filter(operation ->
                        restrictions.isListed(operation, RestrictionList.disabledKey(restrictions.prefixOf(operation)))
                                || restrictions.isListed(
                                        operation, RestrictionList.hiddenKey(restrictions.prefixOf(operation))))
                .toList();
    }

    /** Where a document may be served, the likeliest first. Plain servlets are not asked. */
    private static Set<String> candidatePaths(WebappApi.Contents api) {
        Set<String> paths = new LinkedHashSet<>(api.documentPaths());
        if (api.frameworks() != null) {
            api.frameworks().bases.forEach(base -> USUAL_PATHS.forEach(usual -> paths.add(base + usual)));
        }
        return paths;
    }

    private ApiDocument fetch(WebappApi.Contents api) {
        String webapp = api.webapp().name();
        List<String> failures = new ArrayList<>();
        for (String path : candidatePaths(api)) {
            // A webapp may turn one connector away and serve on another.
            for (String server : connectors.urls()) {
                try {
                    String content = LocalHttpClient.get(server, path);
                    if (content.contains("\"paths\"")) {
                        return new ApiDocument(webapp, content, "");
                    }
                    failures.add(path + " is no OpenAPI document");
                } catch (IOException | IllegalArgumentException e) {
                    failures.add(path + ": " + e.getMessage());
                }
            }
        }
        String why = failures.isEmpty()
                ? "The node has no HTTP connector"
                : String.join("; ", new LinkedHashSet<>(failures));
        return new ApiDocument(webapp, "", why + ". Save the document from a browser, and use that file.");
    }
}

package dev.catbell.listener.endpoints;

import dev.catbell.api.endpoints.ApiDocument;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.listener.host.Connectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

/** {@code catbell:type=Documents}. */
public final class DocumentsService implements DocumentsMXBean {
    private final WebappApis apis;
    private final Connectors connectors;

    public DocumentsService(WebappApis apis, Connectors connectors) {
        this.apis = apis;
        this.connectors = connectors;
    }

    @Override
    public List<ApiDocument> getDocuments() {
        return apis.all().stream()
                .filter(api -> !api.operations().isEmpty())
                .map(this::fetch)
                .toList();
    }

    private ApiDocument fetch(WebappApi api) {
        List<String> failures = new ArrayList<>();
        for (String path : api.documentPaths()) {
            // A webapp may turn one connector away and serve on another.
            for (String server : connectors.urls()) {
                try {
                    String content = LocalHttpClient.get(server, path);
                    if (content.contains("\"paths\"")) {
                        return new ApiDocument(api.webapp(), content, "");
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
        return new ApiDocument(api.webapp(), "", why + ". Save the document from a browser, and use that file.");
    }
}

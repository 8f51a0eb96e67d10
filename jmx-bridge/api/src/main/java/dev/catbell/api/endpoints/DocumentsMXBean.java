package dev.catbell.api.endpoints;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Documents}. It stands apart because reading it makes the node call its own webapps. */
@Description("The OpenAPI documents that the webapps serve")
public interface DocumentsMXBean {
    /** The node fetches a document again only after its webapp's operations or restrictions have changed. */
    @Description("One entry for each webapp with operations")
    List<ApiDocument> getDocuments();

    @Description("Fetches the documents again; it changes nothing")
    default List<ApiDocument> refresh() {
        return getDocuments();
    }
}

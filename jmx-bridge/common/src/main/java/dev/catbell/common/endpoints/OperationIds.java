package dev.catbell.common.endpoints;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The id under which the restrictions interceptor knows an operation. It can differ from the OpenAPI document's. */
public final class OperationIds {
    private OperationIds() {}

    /**
     * Derives the id.
     *
     * @param declared {@code @Operation(operationId)} or {@code @ApiOperation(nickname)}, if there is one
     * @param javaMethod the handler method's name
     * @param verbs the HTTP methods of its mapping, in the order declared
     */
    public static String of(@Nullable String declared, String javaMethod, List<String> verbs) {
        if (declared != null && !declared.isBlank()) {
            return declared;
        }
        return javaMethod + "Using" + (verbs.isEmpty() ? "GET" : verbs.get(0));
    }
}

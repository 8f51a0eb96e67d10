package dev.catbell.client.internal.listing;

import dev.catbell.api.endpoints.Endpoint;

/** Whether an operation answers, in one word. */
public final class OperationState {
    /** The state that needs no mention. */
    public static final String ENABLED = "enabled";

    private OperationState() {}

    /** "disabled", "hidden" for one that is only left out of the API document, or "enabled". */
    public static String of(Endpoint endpoint) {
        return endpoint.disabled() ? "disabled" : endpoint.hidden() ? "hidden" : ENABLED;
    }
}

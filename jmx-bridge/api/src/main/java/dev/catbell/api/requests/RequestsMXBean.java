package dev.catbell.api.requests;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Requests}. No value of a query string and no session id is shown. */
@Description("The requests in flight, and the slowest recent ones")
public interface RequestsMXBean {

    /** How many requests in flight are listed at most. */
    int MOST_LISTED = 500;

    @Description("Whether requests are recorded")
    boolean getRecording();

    @Description("How many requests are in flight")
    int getInFlightCount();

    @Description("The 500 oldest requests in flight, oldest first")
    List<ServedRequest> getInFlight();

    @Description("The 50 slowest requests of the last 15 minutes that took half a second or more, slowest first")
    List<ServedRequest> getSlowest();

    @Description("The stacks at which lasting requests were seen, one for each route and place")
    default List<RequestStack> getStacks() {
        return List.of();
    }
}

package dev.catbell.listener.endpoints;

import dev.catbell.listener.requests.ApiOperation;
import java.util.List;

/** Is told, on a request's own thread, which operation the request has been routed to. */
interface RouteObserver {
    /** Notes the match. A request may be matched again, after a forward. */
    void matched(ApiOperation operation, boolean onErrorPage);

    /** Whether the present request, which the router sees with this method, must not reach this operation. */
    boolean refuses(ApiOperation operation, String method);

    /** False if no change concerns any operation that the calling thread's request has matched. */
    boolean mayRefuseCurrent();

    /** Whether a router should find out which operation a request is for. It always should while any is restricted. */
    boolean wantsMatches();

    /**
     * Takes a router's failure to find that out, and tells whether the request must be refused all the same: it must if
     * it may be for a disabled operation. It never throws.
     */
    boolean refusesUnmatched(List<ApiOperation> routersOperations, Throwable failure);

    /** A controller has returned this {@code ModelAndView} of Spring's. It never throws. */
    void viewChosen(Object modelAndView);
}

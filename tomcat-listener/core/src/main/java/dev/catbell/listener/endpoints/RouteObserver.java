package dev.catbell.listener.endpoints;

/** Is told, on a request's own thread, which operation the request has been routed to. */
interface RouteObserver {
    /** Notes the match. A request may be matched again, after a forward. */
    void matched(ApiOperation operation);

    /** Whether the present request must get a 404 in place of this operation. */
    boolean refuses(ApiOperation operation);

    /** False if no change concerns any operation that the calling thread's request has matched. */
    boolean mayRefuseCurrent();
}

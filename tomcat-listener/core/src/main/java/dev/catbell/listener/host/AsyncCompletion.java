package dev.catbell.listener.host;

/** Hears of the end of an asynchronous request, on either servlet API. */
public final class AsyncCompletion {

    private AsyncCompletion() {}

    /**
     * Follows one asynchronous cycle.
     *
     * @param dropped runs instead of {@code completed} when a new cycle begins, which drops the listeners of the last
     */
    public static void await(Object asyncContext, Runnable completed, Runnable dropped) {
        Reflect.call(
                asyncContext,
                "addListener",
                Proxies.implement(Servlets.apiType("AsyncListener"), (method, arguments) -> {
                    if (method.getName().equals("onComplete")) {
                        completed.run();
                    } else if (method.getName().equals("onStartAsync")) {
                        dropped.run();
                    }
                    return null;
                }));
    }
}

package dev.catbell.listener.requests;

import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Servlets;
import java.lang.ref.WeakReference;
import org.apache.catalina.core.AsyncContextImpl;

/** Finds out when Tomcat has finished a request that goes on without a thread, on either servlet API. */
final class AsyncWait {
    /** Weak, because it holds the whole request, and Tomcat lets go of an HTTP/2 stream without any word. */
    private final WeakReference<AsyncContextImpl> async;

    private volatile boolean listening;
    private volatile long lastAlive = System.nanoTime();

    AsyncWait(AsyncContextImpl async) {
        this.async = new WeakReference<>(async);
    }

    /** Has {@code completed} run at the end, unless that is arranged already. It must not throw. */
    void listen(AsyncContextImpl context, Runnable completed) {
        lastAlive = System.nanoTime();
        if (listening) {
            return;
        }
        listening = true;
        Reflect.call(
                context, "addListener", Proxies.implement(Servlets.apiType("AsyncListener"), (method, arguments) -> {
                    if (method.getName().equals("onComplete")) {
                        completed.run();
                    } else if (method.getName().equals("onStartAsync")) {
                        // A new cycle drops the listeners of the last.
                        listening = false;
                    }
                    return null;
                }));
    }

    /** Whether Tomcat has recycled the request. It calls no listener when it hangs up on one that has failed. */
    boolean isOver() {
        AsyncContextImpl context = async.get();
        boolean over = context == null || !context.isAvailable();
        if (!over) {
            lastAlive = System.nanoTime();
        }
        return over;
    }

    /** When it was last known to go on, by {@link System#nanoTime}. */
    long lastAlive() {
        return lastAlive;
    }
}

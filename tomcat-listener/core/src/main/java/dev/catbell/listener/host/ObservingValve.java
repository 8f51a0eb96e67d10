package dev.catbell.listener.host;

import static java.util.Objects.requireNonNull;

import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/**
 * A valve that looks at each request before and after its pass. It adds a single frame to the stack, since every frame
 * makes the application's exceptions dearer and their traces longer.
 *
 * @param <T> what it carries from the beginning of a pass to its end
 */
public abstract class ObservingValve<T> extends EngineValve {
    @Override
    public final void invoke(Request request, Response response) {
        T pass = begin(request, response);
        try {
            requireNonNull(getNext()).invoke(request, response);
        } catch (Exception e) {
            Reflect.<RuntimeException>rethrow(e);
        } finally {
            if (pass != null) {
                end(pass, request, response);
            }
        }
    }

    /** Null if the end of this pass is of no interest. It must not throw. */
    protected abstract @Nullable T begin(Request request, Response response);

    /** Called however the pass has ended. It must not throw. */
    protected abstract void end(T pass, Request request, Response response);
}

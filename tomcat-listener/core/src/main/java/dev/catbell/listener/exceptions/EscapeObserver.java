package dev.catbell.listener.exceptions;

import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestObserver;
import dev.catbell.listener.stacks.Frames;
import java.io.IOException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;

/** Reports the exceptions that escape a request. Tomcat has caught them by then, and left them in an attribute. */
final class EscapeObserver implements RequestObserver {
    private static final String EXCEPTION = Servlets.API + "error.exception";
    private static final String HANDLED = "org.springframework.web.servlet.DispatcherServlet.EXCEPTION";
    private static final int FIRST_SERVER_ERROR = 500;

    private final BiConsumer<Throwable, RequestContext> escaped;
    private final Consumer<Throwable> handled;
    private final Fuse fuse;

    /** {@code handled} gets an exception that Spring has turned into a server error, which may be logged nowhere. */
    EscapeObserver(BiConsumer<Throwable, RequestContext> escaped, Consumer<Throwable> handled, Fuse fuse) {
        this.handled = handled;
        this.escaped = escaped;
        this.fuse = fuse;
    }

    @Override
    public Fuse fuse() {
        return fuse;
    }

    @Override
    public void passEnded(RequestContext context, Request request, Response response) {
        // A request that Tomcat could not parse comes with an exception, and reaches no application.
        if ((response.isError() || response.getStatus() >= FIRST_SERVER_ERROR)
                && !context.isMalformed()
                && request.getAttribute(EXCEPTION) instanceof Throwable thrown
                && !isClientGone(thrown)
                && context.noteEscape()) {
            escaped.accept(thrown, context);
        } else if (response.getStatus() >= FIRST_SERVER_ERROR
                && request.getAttribute(HANDLED) instanceof Throwable thrown) {
            handled.accept(thrown);
        }
    }

    /** A client that hangs up is no fault of the server's, and Tomcat does not log it either. */
    private static boolean isClientGone(Throwable thrown) {
        // Where a framework has swallowed Tomcat's own exception, the socket's is left.
        return (thrown instanceof IOException && Frames.isInConnector(thrown.getStackTrace()))
                || Reflect.isA(thrown, ".ClientAbortException")
                || Reflect.isA(thrown, ".CloseNowException");
    }
}

package dev.catbell.listener.exceptions;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.RequestObserver;
import dev.catbell.listener.host.Servlets;
import java.util.function.Consumer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;

/** Reports the exceptions that escape a request. Tomcat has caught them by then, and left them in an attribute. */
final class EscapeObserver implements RequestObserver {
    private static final String EXCEPTION = Servlets.API + "error.exception";
    private static final String REPORTED = EscapeObserver.class.getName();
    private static final int FIRST_SERVER_ERROR = 500;

    private final Consumer<Throwable> escaped;

    EscapeObserver(Consumer<Throwable> escaped) {
        this.escaped = escaped;
    }

    @Override
    public Pass passBegins(Request request, Response response) {
        return () -> passEnded(request, response);
    }

    private void passEnded(Request request, Response response) {
        try {
            if ((response.isError() || response.getStatus() >= FIRST_SERVER_ERROR)
                    && request.getAttribute(EXCEPTION) instanceof Throwable thrown
                    && request.getNote(REPORTED) == null
                    && !isClientGone(thrown)) {
                // An asynchronous request passes here again.
                request.setNote(REPORTED, true);
                escaped.accept(thrown);
            }
        } catch (RuntimeException | LinkageError unreadable) {
            // An exception that goes unrecorded is better than a second one.
        }
    }

    /** A client that hangs up is no fault of the server's, and Tomcat does not log it either. */
    private static boolean isClientGone(Throwable thrown) {
        return Reflect.isA(thrown, ".ClientAbortException") || Reflect.isA(thrown, ".CloseNowException");
    }
}

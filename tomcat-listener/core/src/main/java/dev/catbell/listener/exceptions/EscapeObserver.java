package dev.catbell.listener.exceptions;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.RequestObserver;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.profile.StackReading;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/** Reports the exceptions that escape a request. Tomcat has caught them by then, and left them in an attribute. */
final class EscapeObserver implements RequestObserver {
    private static final String EXCEPTION = Servlets.API + "error.exception";
    private static final String REPORTED = EscapeObserver.class.getName();
    private static final int BAD_REQUEST = 400;
    private static final int FIRST_SERVER_ERROR = 500;

    private final Consumer<Throwable> escaped;

    EscapeObserver(Consumer<Throwable> escaped) {
        this.escaped = escaped;
    }

    @Override
    public @Nullable Pass passBegins(Request request, Response response) {
        // A request that Tomcat could not parse comes with an exception, and reaches no application.
        boolean malformed = response.getStatus() == BAD_REQUEST && !request.isAsync();
        return malformed ? null : () -> passEnded(request, response);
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
        // Where a framework has swallowed Tomcat's own exception, the socket's is left.
        return (thrown instanceof IOException && StackReading.isInConnector(thrown.getStackTrace()))
                || Reflect.isA(thrown, ".ClientAbortException")
                || Reflect.isA(thrown, ".CloseNowException");
    }
}

package dev.catbell.listener.host;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import org.apache.catalina.Server;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/**
 * Calls the observers of requests from one valve, which is there only while there are any. They share it because every
 * frame on the stack makes the application's exceptions dearer and their traces longer.
 */
public final class RequestObservers {
    private final Server server;
    private final Map<Stage, RequestObserver> byStage = new EnumMap<>(Stage.class);
    private volatile RequestObserver[] inOrder = {};
    private @Nullable Runnable uninstall;

    /** From the outermost observer to the innermost. The later ones ask for the route that the first has found. */
    public enum Stage {
        ROUTES,
        ESCAPES,
        RUNNING,
        MARKS
    }

    public RequestObservers(Server server) {
        this.server = server;
    }

    /** Gives a stage its observer, in place of any that it had. */
    public synchronized void set(Stage stage, RequestObserver observer) {
        byStage.put(stage, observer);
        publish();
    }

    /** Takes a stage's observer out, if it has one. It still hears of the end of the passes under way. */
    public synchronized void remove(Stage stage) {
        byStage.remove(stage);
        publish();
    }

    private void publish() {
        inOrder = byStage.values().toArray(new RequestObserver[0]);
        if (!byStage.isEmpty() && uninstall == null) {
            uninstall = EngineValve.install(server, ObservingValve::new);
        } else if (byStage.isEmpty() && uninstall != null) {
            uninstall.run();
            uninstall = null;
        }
    }

    private final class ObservingValve extends EngineValve {
        @Override
        public void invoke(Request request, Response response) {
            RequestObserver[] observers = inOrder;
            @Nullable Runnable[] endings = new Runnable[observers.length];
            try {
                for (int index = 0; index < observers.length; index++) {
                    endings[index] = observers[index].passBegins(request, response);
                }
                requireNonNull(getNext()).invoke(request, response);
            } catch (Exception e) {
                // A ServletException passes through undeclared, because its package varies.
                Reflect.<RuntimeException>rethrow(e);
            } finally {
                endFrom(0, endings);
            }
        }

        /** Innermost first. Even an Error in one does not keep the others from cleaning up. */
        private static void endFrom(int index, @Nullable Runnable[] endings) {
            if (index < endings.length) {
                try {
                    endFrom(index + 1, endings);
                } finally {
                    Runnable ending = endings[index];
                    if (ending != null) {
                        ending.run();
                    }
                }
            }
        }
    }
}

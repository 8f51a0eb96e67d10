package dev.catbell.listener.host;

import dev.catbell.listener.host.RequestObserver.Pass;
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
    private static final RequestObserver NOBODY = (request, response) -> null;

    private final Server server;
    private final Map<Stage, RequestObserver> byStage = new EnumMap<>(Stage.class);
    private volatile Stages stages = new Stages(NOBODY, NOBODY, NOBODY, NOBODY);
    private @Nullable Runnable uninstall;

    /** From the outermost observer to the innermost. The later ones ask for the route that the first has found. */
    public enum Stage {
        ROUTES,
        ESCAPES,
        RUNNING,
        MARKS
    }

    private record Stages(
            RequestObserver routes, RequestObserver escapes, RequestObserver running, RequestObserver marks) {}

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
        stages = new Stages(at(Stage.ROUTES), at(Stage.ESCAPES), at(Stage.RUNNING), at(Stage.MARKS));
        if (!byStage.isEmpty() && uninstall == null) {
            uninstall = EngineValve.install(server, ObservingValve::new);
        } else if (byStage.isEmpty() && uninstall != null) {
            uninstall.run();
            uninstall = null;
        }
    }

    private RequestObserver at(Stage stage) {
        return byStage.getOrDefault(stage, NOBODY);
    }

    private final class ObservingValve extends EngineValve {
        /** Not a loop: the compiler inlines a call only if it always reaches the same observer. */
        @Override
        @SuppressWarnings("try") // The passes are only there to be closed.
        public void invoke(Request request, Response response) {
            Stages now = stages;
            try (Pass routes = now.routes().passBegins(request, response);
                    Pass escapes = now.escapes().passBegins(request, response);
                    Pass running = now.running().passBegins(request, response);
                    Pass marks = now.marks().passBegins(request, response)) {
                getNext().invoke(request, response);
            } catch (Exception e) {
                // A ServletException passes through undeclared, because its package varies.
                Reflect.<RuntimeException>rethrow(e);
            }
        }
    }
}

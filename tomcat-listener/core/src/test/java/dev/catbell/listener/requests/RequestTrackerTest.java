package dev.catbell.listener.requests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.BlindSpot;
import dev.catbell.listener.host.EngineValve;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Fuses;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.catalina.Pipeline;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardEngine;
import org.apache.catalina.core.StandardServer;
import org.apache.catalina.core.StandardService;
import org.junit.jupiter.api.Test;

class RequestTrackerTest {
    private final List<String> events = new ArrayList<>();
    private final AtomicLong nanos = new AtomicLong();
    private final Fuses fuses = new Fuses(nanos::get);
    private final Pipeline pipeline;
    private final RequestTracker tracker;
    private Runnable application = () -> events.add("application");

    RequestTrackerTest() {
        StandardEngine engine = new StandardEngine();
        pipeline = engine.getPipeline();
        pipeline.setBasic(new EngineValve() {
            @Override
            public void invoke(Request request, Response response) {
                application.run();
            }
        });
        StandardService service = new StandardService();
        service.setContainer(engine);
        StandardServer server = new StandardServer();
        server.addService(service);
        tracker = new RequestTracker(server, fuses);
    }

    @Test
    void oneValveServesAllAndLeavesWithTheLast() {
        RequestObserver one = observe("one", () -> {});
        RequestObserver other = observe("other", () -> {});
        assertThat(pipeline.getValves()).hasSize(2);

        tracker.setObserving(one, false);
        assertThat(pipeline.getValves()).hasSize(2);

        tracker.setObserving(other, false);
        assertThat(pipeline.getValves()).containsExactly(pipeline.getBasic());
    }

    @Test
    void anObserverThatIsRemovedDuringAPassHearsOfItsEnd() {
        RequestObserver marks = observe("marks", () -> {});
        application = () -> tracker.setObserving(marks, false);

        sendRequest();

        assertThat(events).containsExactly("marks begins", "marks passed", "marks ended 200");
    }

    @Test
    void theApplicationsErrorPassesThrough_andEndsTheRequestAsAFailure() {
        Error failure = new OutOfMemoryError();
        observe("counts", () -> {});
        application = () -> {
            throw failure;
        };

        assertThatThrownBy(this::sendRequest).isSameAs(failure);
        assertThat(events).endsWith("counts ended 500");
        assertThat(tracker.inFlight()).isEmpty();
        assertThat(tracker.current()).isNull();
    }

    @Test
    void aPassWithinAnotherIsTheSameRequest() {
        observe("counts", () -> {});
        application = () -> {
            application = () -> events.add(tracker.inFlight().size() + " in flight");
            sendRequest();
        };

        sendRequest();

        assertThat(events)
                .containsExactly("counts begins", "counts begins", "1 in flight", "counts passed", "counts ended 200");
    }

    @Test
    void anObserverThatKeepsFailingReachesNoRequest_isSwitchedOffForAWhile_andSaysSo() {
        observe("broken", () -> {
            throw new OutOfMemoryError("Metaspace");
        });
        observe("sound", () -> {});

        sendRequest();
        assertThat(events).contains("broken begins", "sound begins", "application", "sound ended 200");

        events.clear();
        sendRequest();
        assertThat(events).containsExactly("sound begins", "application", "sound passed", "sound ended 200");
        assertThat(fuses.blindSpots())
                .singleElement()
                .extracting(BlindSpot::reason)
                .asString()
                .contains("broken", "OutOfMemoryError", "switched off");

        nanos.addAndGet(TimeUnit.MINUTES.toNanos(2));
        sendRequest();
        assertThat(events).contains("broken begins");
    }

    private RequestObserver observe(String name, Runnable atEachStep) {
        Fuse fuse = fuses.add(name);
        RequestObserver observer = new RequestObserver() {
            @Override
            public Fuse fuse() {
                return fuse;
            }

            @Override
            public void passBegins(RequestContext context, Request request) {
                step("begins");
            }

            @Override
            public void passEnded(RequestContext context, Request request, Response response) {
                step("passed");
            }

            @Override
            public void ended(RequestContext context, Response response) {
                step("ended " + context.status());
            }

            private void step(String what) {
                events.add(name + " " + what);
                atEachStep.run();
            }
        };
        tracker.setObserving(observer, true);
        return observer;
    }

    private void sendRequest() {
        Request request = new Request();
        request.setCoyoteRequest(new org.apache.coyote.Request());
        Response response = new Response();
        response.setConnector(new Connector());
        response.setCoyoteResponse(new org.apache.coyote.Response());
        try {
            pipeline.getFirst().invoke(request, response);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}

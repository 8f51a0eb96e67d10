package dev.catbell.listener.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.listener.host.RequestObservers.Stage;
import java.util.ArrayList;
import java.util.List;
import org.apache.catalina.Pipeline;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardEngine;
import org.apache.catalina.core.StandardServer;
import org.apache.catalina.core.StandardService;
import org.junit.jupiter.api.Test;

class RequestObserversTest {
    private final List<String> events = new ArrayList<>();
    private final Pipeline pipeline;
    private final RequestObservers observers;
    private Runnable application = () -> events.add("application");

    RequestObserversTest() {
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
        observers = new RequestObservers(server);
    }

    @Test
    void observersNestByStageWhicheverCameFirst() throws Exception {
        observe(Stage.RUNNING);
        observe(Stage.ROUTES);

        sendRequest();

        assertThat(events)
                .containsExactly("ROUTES begins", "RUNNING begins", "application", "RUNNING ends", "ROUTES ends");
    }

    @Test
    void oneValveServesAllAndLeavesWithTheLast() {
        observe(Stage.ROUTES);
        observe(Stage.MARKS);
        assertThat(pipeline.getValves()).hasSize(2);

        observers.remove(Stage.ROUTES);
        assertThat(pipeline.getValves()).hasSize(2);

        observers.remove(Stage.MARKS);
        assertThat(pipeline.getValves()).containsExactly(pipeline.getBasic());
    }

    @Test
    void anObserverThatIsRemovedDuringAPassHearsOfItsEnd() throws Exception {
        observe(Stage.MARKS);
        application = () -> observers.remove(Stage.MARKS);

        sendRequest();

        assertThat(events).containsExactly("MARKS begins", "MARKS ends");
    }

    @Test
    void theApplicationsExceptionPassesThrough() {
        RuntimeException failure = new IllegalStateException();
        observe(Stage.ROUTES);
        application = () -> {
            throw failure;
        };

        assertThatThrownBy(this::sendRequest).isSameAs(failure);
        assertThat(events).containsExactly("ROUTES begins", "ROUTES ends");
    }

    @Test
    void anErrorInOneEndingSkipsNoOther() {
        observe(Stage.ROUTES);
        observers.set(Stage.ESCAPES, (request, response) -> () -> {
            throw new OutOfMemoryError();
        });

        assertThatThrownBy(this::sendRequest).isInstanceOf(OutOfMemoryError.class);
        assertThat(events).endsWith("ROUTES ends");
    }

    private void observe(Stage stage) {
        observers.set(stage, (request, response) -> {
            events.add(stage + " begins");
            return () -> events.add(stage + " ends");
        });
    }

    private void sendRequest() throws Exception {
        pipeline.getFirst().invoke(null, null);
    }
}

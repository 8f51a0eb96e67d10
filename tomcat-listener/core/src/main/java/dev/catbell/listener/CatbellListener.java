package dev.catbell.listener;

import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.jmx.MXBeanRegistry;
import java.util.Optional;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.Server;

/**
 * Catbell in {@code server.xml}, directly inside {@code <Server>}:
 *
 * <pre>{@code <Listener className="dev.catbell.listener.CatbellListener" nodeName="shop-1" groups="storefront"/>}</pre>
 */
public final class CatbellListener extends CatbellAttributes implements LifecycleListener {
    private final ServerLog log = new ServerLog();
    private Optional<RunningCatbell> running = Optional.empty();
    private boolean due = true;

    /** Tomcat calls this. */
    public CatbellListener() {
        MXBeanRegistry.prepareServer(log);
    }

    @Override
    public synchronized void lifecycleEvent(LifecycleEvent event) {
        if (event.getLifecycle() instanceof Server server) {
            log.guard("handle the server's " + event.getType(), () -> on(server, event.getType()));
        } else {
            log.warn("The listener does nothing here. Move its line directly inside <Server>.");
        }
    }

    private void on(Server server, String event) {
        if (due && (event.equals(Lifecycle.BEFORE_INIT_EVENT) || event.equals(Lifecycle.BEFORE_START_EVENT))) {
            due = false;
            running = RunningCatbell.start(server, attributes(), false, null, log);
        }
        if (running.isPresent()) {
            running.get().on(event);
            // A server that ran can be started again in the same JVM. One that failed is only tried once more in vain.
            due = running.get().isStopped() && !running.get().gaveUp();
        }
    }
}

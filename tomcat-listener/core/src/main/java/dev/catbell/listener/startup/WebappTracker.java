package dev.catbell.listener.startup;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.ContainerEvent;
import org.apache.catalina.ContainerListener;
import org.apache.catalina.Context;
import org.apache.catalina.Host;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Server;
import org.apache.catalina.Service;
import org.apache.catalina.util.ContextName;

/** Follows the server's hosts and webapps as they come and go. */
public final class WebappTracker implements ContainerListener {
    private final Server server;
    private final Scopes scopes;
    private final WebappEvents events;
    private final ServerLog log;
    private final StartFailureRecorder recorder = new StartFailureRecorder();
    private final WebModuleRegistrations registrations = new WebModuleRegistrations(this::followNewChildren);
    private final Set<Container> parents = ConcurrentHashMap.newKeySet();
    private final Map<Context, TrackedWebapp> tracked = new ConcurrentHashMap<>();
    private final Set<String> awaited = ConcurrentHashMap.newKeySet();

    public WebappTracker(Server server, Scopes scopes, WebappEvents events, ServerLog log) {
        this.server = server;
        this.scopes = scopes;
        this.events = events;
        this.log = log;
    }

    public void attach() {
        registrations.listen();
        for (Service service : server.findServices()) {
            if (service.getContainer() != null) {
                follow(service.getContainer());
            }
        }
    }

    public void detach() {
        registrations.close();
        List.copyOf(parents).forEach(this::drop);
        recorder.detach();
    }

    /** Looks for failed servlets in the webapps whose servlets Spring Boot loads only at the end of its start. */
    public void checkDeferredServlets() {
        tracked.values().forEach(TrackedWebapp::checkDeferredServlets);
    }

    /** Ends the start of Spring Boot's webapp, whose beans and runners come after Tomcat has called it started. */
    public void applicationReady() {
        tracked.values().forEach(TrackedWebapp::applicationReady);
    }

    /** Stops listening to Tomcat's log once no webapp is starting. The watchdog calls this. */
    public void tidyUp() {
        recorder.detachWhenIdle();
    }

    @Override
    public void containerEvent(ContainerEvent event) {
        // One guard for both events, so that an undeploy needs no new class: it may be meant to free the Metaspace.
        if (event.getData() instanceof Container child) {
            log.guard("follow " + child.getName(), () -> {
                if (event.getType().equals(Container.ADD_CHILD_EVENT)) {
                    follow(child);
                } else if (event.getType().equals(Container.REMOVE_CHILD_EVENT)) {
                    drop(child);
                }
            });
        }
    }

    /** The webapps that Tomcat has taken up, by path. */
    List<TrackedWebapp> all() {
        List<TrackedWebapp> all = new ArrayList<>(tracked.values());
        all.sort(Comparator.comparing(TrackedWebapp::path));
        return all;
    }

    /** The paths of the webapps that lie in a host's folders and wait for their turn. */
    Set<String> awaited() {
        return awaited;
    }

    private void followNewChildren() {
        log.guard(
                "follow a new webapp",
                () -> parents.forEach(parent -> Stream.of(parent.findChildren()).forEach(this::follow)));
    }

    private void follow(Container container) {
        if (container instanceof Context context) {
            TrackedWebapp webapp = new TrackedWebapp(context, scopes, events, recorder, log);
            if (tracked.putIfAbsent(context, webapp) == null) {
                awaited.remove(webapp.path());
                webapp.attach(server.getState() != LifecycleState.STARTED);
            }
        } else if (parents.add(container)) {
            if (container instanceof Host host
                    && host.getDeployOnStartup()
                    && server.getState() != LifecycleState.STARTED) {
                await(host.getAppBaseFile(), ".war");
                await(host.getConfigBaseFile(), ".xml");
            }
            container.addContainerListener(this);
            for (Container child : container.findChildren()) {
                follow(child);
            }
        }
    }

    private void await(File folder, String ending) {
        for (File file : requireNonNullElse(folder.listFiles(), new File[0])) {
            if (file.getName().endsWith(ending) || (ending.equals(".war") && file.isDirectory())) {
                awaited.add(Scope.nameOf(new ContextName(file.getName(), true).getPath()));
            }
        }
    }

    private void drop(Container container) {
        TrackedWebapp webapp = container instanceof Context context ? tracked.remove(context) : null;
        if (webapp != null) {
            webapp.detach();
        } else if (parents.remove(container)) {
            container.removeContainerListener(this);
            Stream.of(container.findChildren()).forEach(this::drop);
        }
    }
}

package dev.catbell.listener.startup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Servlets;
import java.io.File;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.Host;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.Server;
import org.apache.catalina.Service;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.HostConfig;
import org.apache.catalina.util.ContextName;
import org.jspecify.annotations.Nullable;

/**
 * Finds the webapps whose files Tomcat has not caught up with. It looks only every ten seconds, so it is asked what it
 * saw last, and that is compared with the disk by its own rules.
 */
public final class PendingDeployments {
    private static final int MOST_NAMED = 50;
    private static final String WAR = ".war";

    private final Server server;
    private final long since = System.currentTimeMillis();

    public PendingDeployments(Server server) {
        this.server = server;
    }

    /** One sentence for each. */
    public List<String> find() {
        Map<String, String> byName = new TreeMap<>();
        for (Service service : server.findServices()) {
            Container engine = service.getContainer();
            for (Container child : engine == null ? new Container[0] : engine.findChildren()) {
                if (child instanceof Host host) {
                    addOf(host, byName);
                }
            }
        }
        return byName.values().stream().limit(MOST_NAMED).toList();
    }

    /** The steps come in the order of a redeploy's, so that one which goes on meanwhile is met by a later step. */
    private void addOf(Host host, Map<String, String> byName) {
        boolean automatic = host.getAutoDeploy()
                && (host.getBackgroundProcessorDelay() > 0 || host.getParent().getBackgroundProcessorDelay() > 0);
        Set<Object> watched = new HashSet<>();
        for (LifecycleListener listener : host.findLifecycleListeners()) {
            if (listener instanceof HostConfig && Reflect.field(listener, "deployed") instanceof Map<?, ?> deployed) {
                deployed.forEach((name, webapp) -> changedFile(webapp, automatic)
                        .ifPresent(file -> byName.put(
                                name.toString(),
                                file.getName() + " of " + pathOf(name.toString())
                                        + (file.exists() ? " has changed" : " was removed") + outlook(automatic))));
                watched.addAll(deployed.keySet());
                newFiles(host, listener, automatic).forEach(file -> {
                    String name = new ContextName(file.getName(), !file.isDirectory()).getName();
                    if (!watched.contains(name) && host.findChild(name) == null && !deployed.containsKey(name)) {
                        byName.put(name, file.getName() + " is new" + outlook(automatic));
                    }
                });
            }
        }
        for (Container child : host.findChildren()) {
            if (child instanceof StandardContext webapp && !Servlets.areLoadedByBoot(webapp)) {
                if (isUnderWay(webapp)) {
                    byName.put(webapp.getName(), pathOf(webapp.getName()) + " is being deployed.");
                } else if (!watched.contains(webapp.getName())) {
                    newerWar(host, webapp)
                            .ifPresent(war ->
                                    byName.put(webapp.getName(), war.getName() + " has changed" + outlook(false)));
                }
            }
        }
    }

    /** Where Tomcat does not redeploy, only a new WAR counts: other files change for many reasons. */
    private static Optional<File> changedFile(Object webapp, boolean automatic) {
        for (String field : List.of("redeployResources", "reloadResources")) {
            Map<?, ?> times = (Map<?, ?>) requireNonNull(Reflect.field(webapp, field));
            // Tomcat changes only the values of a webapp that it has deployed.
            for (Map.Entry<?, ?> seen : times.entrySet()) {
                File file = new File(seen.getKey().toString());
                boolean counts = automatic ? !file.isDirectory() : isWar(file.getName()) && file.isFile();
                if (counts && !seen.getValue().equals(file.lastModified())) {
                    return Optional.of(file);
                }
            }
        }
        return Optional.empty();
    }

    /** The WARs, folders and descriptors that Tomcat deploys if it has not yet. */
    private Stream<File> newFiles(Host host, LifecycleListener deployer, boolean automatic) {
        Pattern ignored = host.getDeployIgnorePattern();
        List<Object> invalid = Reflect.field(deployer, "invalidWars") instanceof Set<?> names
                ? Arrays.asList(names.toArray())
                : List.of();
        Stream<File> webapps = filesIn(host.getAppBaseFile())
                .filter(file -> !file.getName().matches("(?i)(META|WEB)-INF") && !invalid.contains(file.getName()))
                .filter(file ->
                        ignored == null || !ignored.matcher(file.getName()).matches());
        if (!automatic) {
            return webapps.filter(
                    file -> host.getDeployOnStartup() && isWar(file.getName()) && file.lastModified() > since);
        }
        return Stream.concat(
                webapps.filter(file -> file.isDirectory() || isWar(file.getName())),
                filesIn(host.getConfigBaseFile())
                        .filter(file -> file.isFile()
                                && file.getName().toLowerCase(Locale.ROOT).endsWith(".xml")));
    }

    /** For a webapp of {@code server.xml}, whose files Tomcat does not watch. */
    private static Optional<File> newerWar(Host host, StandardContext webapp) {
        return Optional.ofNullable(webapp.getOriginalDocBase())
                .filter(PendingDeployments::isWar)
                .map(docBase -> host.getAppBaseFile().toPath().resolve(docBase).toFile())
                .filter(war -> webapp.getStartTime() > 0
                        && war.lastModified() > webapp.getStartTime()
                        && war.lastModified() <= System.currentTimeMillis());
    }

    private static boolean isUnderWay(StandardContext webapp) {
        return switch (webapp.getState()) {
            case STARTED, STOPPED, FAILED -> webapp.getPaused();
            default -> true;
        };
    }

    private static String outlook(boolean automatic) {
        return automatic
                ? ", and Tomcat has not deployed that yet."
                : ", and Tomcat does not deploy that by itself. Restart the server, or redeploy it.";
    }

    private static String pathOf(String contextName) {
        return Scope.nameOf(new ContextName(contextName, false).getPath());
    }

    private static boolean isWar(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(WAR);
    }

    private static Stream<File> filesIn(@Nullable File folder) {
        return Stream.of(requireNonNullElse(folder == null ? null : folder.listFiles(), new File[0]));
    }
}

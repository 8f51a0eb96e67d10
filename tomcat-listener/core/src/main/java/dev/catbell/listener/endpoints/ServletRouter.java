package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.ServletCalls;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.requests.ApiOperation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.catalina.Context;
import org.apache.catalina.Wrapper;
import org.jspecify.annotations.Nullable;

/**
 * A webapp's plain servlets, by their mappings. The valve sees a request's first servlet. Forwards pass no valve, so a
 * filter reports those, and it also refuses the servlets that are disabled. A dispatch by name has no path and passes no
 * such filter, so a disabled servlet gets one of its own.
 */
final class ServletRouter implements Router {
    /** Servlets that route requests themselves in ways that the listener cannot read, by how their classes begin. */
    private static final Map<String, String> OPAQUE_FRAMEWORKS =
            Map.of("org.apache.cxf.", "CXF", "org.jboss.resteasy.", "RESTEasy", "com.sun.jersey.", "Jersey 1");

    private final Scope webapp;
    private final DynamicFilter filter;
    private final Map<String, DynamicFilter> filtersByServlet = new HashMap<>();
    private final Runnable beforeServlet;
    private final List<String> unlisted = new ArrayList<>();
    private volatile Map<String, ApiOperation> byMapping = Map.of();
    private volatile Map<String, List<ApiOperation>> byServlet = Map.of();
    private volatile List<ApiOperation> operations = List.of();
    private volatile @Nullable RouteObserver observer;

    /** {@code beforeServlet} runs when Tomcat has initialised the servlet of a request that the filter sees. */
    ServletRouter(Scope webapp, Runnable beforeServlet) {
        this.webapp = webapp;
        this.beforeServlet = beforeServlet;
        filter = new DynamicFilter(webapp, null, (request, response) -> admits(null, request, response));
    }

    @Override
    public List<ApiOperation> read() {
        unlisted.clear();
        Map<String, ApiOperation> index = new HashMap<>();
        Map<String, List<ApiOperation>> ofServlets = new HashMap<>();
        for (Wrapper servlet : Servlets.of(webapp.context())) {
            String className = String.valueOf(servlet.getServletClass());
            if (servlet.isEnabled() && !servesFiles(servlet) && !Frameworks.routesItself(webapp, servlet)) {
                // An annotated servlet is named after its class, and an id has no room for a comma or a slash.
                String id = (servlet.getName().equals(className)
                                ? className.replaceFirst(".*\\.", "")
                                : servlet.getName())
                        .replaceAll("[,/\\s]+", "_");
                for (String mapping : servlet.findMappings()) {
                    String path = webapp.context().getPath() + (mapping.startsWith("/") ? mapping : "/" + mapping);
                    ApiOperation operation = ApiOperation.plain(webapp, ApiOperation.ANY_METHOD, path, id, "servlets");
                    index.put(mapping, operation);
                    ofServlets
                            .computeIfAbsent(servlet.getName(), first -> new ArrayList<>())
                            .add(operation);
                }
                OPAQUE_FRAMEWORKS.forEach((prefix, framework) -> {
                    if (className.startsWith(prefix)) {
                        unlisted.add("the operations behind its servlet " + id + " are routed by " + framework
                                + ", and are listed as one.");
                    }
                });
            }
        }
        byMapping = index;
        byServlet = ofServlets;
        operations = List.copyOf(index.values());
        return operations;
    }

    @Override
    public List<String> unlisted() {
        return List.copyOf(unlisted);
    }

    @Override
    public void attach(RouteObserver routeObserver) {
        observer = routeObserver;
    }

    @Override
    public void detach() {
        filter.map(false, false);
        filtersByServlet.values().forEach(own -> own.map(false, false));
        filtersByServlet.clear();
    }

    /**
     * Keeps the filter out of the way where it has nothing to do.
     *
     * @param frameworkToCome whether a framework's servlet will start only at its first request
     */
    void mapFilter(Predicate<ApiOperation> restricted, boolean frameworkToCome) {
        filter.map(
                frameworkToCome || byMapping.values().stream().anyMatch(restricted),
                frameworkToCome || !byMapping.isEmpty());
        byServlet.forEach((servlet, ofServlet) -> {
            if (ofServlet.stream().allMatch(restricted)) {
                filtersByServlet
                        .computeIfAbsent(
                                servlet,
                                first -> new DynamicFilter(
                                        webapp, servlet, (request, response) -> admits(ofServlet, request, response)))
                        .map(false, true);
            } else if (filtersByServlet.containsKey(servlet)) {
                requireNonNull(filtersByServlet.remove(servlet)).map(false, false);
            }
        });
    }

    /** The operation of the servlet that Tomcat has mapped a decoded path to; null if that is no plain servlet. */
    @Nullable
    ApiOperation match(@Nullable String servletPath, @Nullable String pathInfo) {
        if (byMapping.isEmpty() || servletPath == null) {
            return null;
        }
        Context context = webapp.context();
        if (pathInfo != null) {
            boolean contextRoot =
                    servletPath.isEmpty() && pathInfo.equals("/") && context.findServletMapping("") != null;
            return byMapping.get(contextRoot ? "" : servletPath + "/*");
        }
        int dot = servletPath.lastIndexOf('.');
        String extension = dot > servletPath.lastIndexOf('/') ? "*" + servletPath.substring(dot) : "/";
        // In the order in which the servlet specification tries them.
        for (String mapping : List.of(servletPath, servletPath + "/*", extension, "/")) {
            if (context.findServletMapping(mapping) != null) {
                return byMapping.get(mapping);
            }
        }
        return null;
    }

    /** {@code ofServlet} are the operations of the servlet that the filter is for; null if it is for all paths. */
    private boolean admits(@Nullable List<ApiOperation> ofServlet, Object request, Object response) {
        RouteObserver current = observer;
        if (current == null) {
            return true;
        }
        boolean refused;
        try {
            refused = ofServlet == null ? refusesPath(current, request) : refusesAll(current, ofServlet, request);
        } catch (Throwable thrown) {
            refused = current.refusesUnmatched(ofServlet == null ? operations : ofServlet, thrown);
        }
        if (refused) {
            // Within an include Tomcat ignores this, and the page just lacks that part.
            ServletCalls.sendNotFound(response);
        }
        return !refused;
    }

    private boolean refusesPath(RouteObserver current, Object request) {
        if (!current.wantsMatches()) {
            return false;
        }
        beforeServlet.run();
        String dispatch = ServletCalls.dispatcherType(request);
        ApiOperation operation = dispatch.equals("INCLUDE")
                ? match(includeAttribute(request, "servlet_path"), includeAttribute(request, "path_info"))
                : match(ServletCalls.servletPath(request), ServletCalls.pathInfo(request));
        if (operation == null) {
            return false;
        }
        boolean onErrorPage = dispatch.equals("ERROR");
        current.matched(operation, onErrorPage);
        return !onErrorPage && current.refuses(operation, ServletCalls.method(request));
    }

    /** A servlet that still serves one of its paths may also be called by name. */
    private static boolean refusesAll(RouteObserver current, List<ApiOperation> ofServlet, Object request) {
        boolean refused = !ServletCalls.dispatcherType(request).equals("ERROR");
        for (ApiOperation operation : ofServlet) {
            refused &= current.refuses(operation, ServletCalls.method(request));
        }
        return refused;
    }

    private static @Nullable String includeAttribute(Object request, String name) {
        return ServletCalls.attribute(request, Servlets.API + "include." + name);
    }

    private static boolean servesFiles(Wrapper servlet) {
        String className = String.valueOf(servlet.getServletClass());
        return className.equals("org.apache.catalina.servlets.DefaultServlet")
                || (className.equals("org.apache.jasper.servlet.JspServlet")
                        && servlet.findInitParameter("jspFile") == null);
    }
}

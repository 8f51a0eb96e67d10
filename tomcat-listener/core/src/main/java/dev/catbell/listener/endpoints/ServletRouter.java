package dev.catbell.listener.endpoints;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Servlets;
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
 * filter reports those, and it also refuses the servlets that are disabled.
 */
final class ServletRouter implements Router {
    private static final int NOT_FOUND = 404;
    /** Servlets that route requests themselves in ways that the listener cannot read, by how their classes begin. */
    private static final Map<String, String> OPAQUE_FRAMEWORKS =
            Map.of("org.apache.cxf.", "CXF", "org.jboss.resteasy.", "RESTEasy", "com.sun.jersey.", "Jersey 1");

    private final Scope webapp;
    private final DynamicFilter filter;
    private final Runnable beforeServlet;
    private final List<String> unlisted = new ArrayList<>();
    private volatile Map<String, ApiOperation> byMapping = Map.of();
    private volatile @Nullable RouteObserver observer;

    /** {@code beforeServlet} runs when Tomcat has initialised the servlet of a request that the filter sees. */
    ServletRouter(Scope webapp, Runnable beforeServlet) {
        this.webapp = webapp;
        this.beforeServlet = beforeServlet;
        filter = new DynamicFilter(webapp, this::admits);
    }

    @Override
    public List<ApiOperation> read() {
        unlisted.clear();
        Map<String, ApiOperation> index = new HashMap<>();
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
                    index.put(mapping, ApiOperation.plain(webapp, ApiOperation.ANY_METHOD, path, id, "servlets"));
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
        return List.copyOf(index.values());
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

    private boolean admits(Object request, Object response) {
        beforeServlet.run();
        boolean included = "INCLUDE".equals(Reflect.text(request, "getDispatcherType"));
        ApiOperation operation = included
                ? match(includeAttribute(request, "servlet_path"), includeAttribute(request, "path_info"))
                : match(Reflect.text(request, "getServletPath"), Reflect.text(request, "getPathInfo"));
        RouteObserver current = observer;
        if (operation == null || current == null) {
            return true;
        }
        current.matched(operation);
        // An included servlet cannot set the status, so it is left to write its part of the page.
        if (included || !current.refuses(operation)) {
            return true;
        }
        Reflect.call(response, "sendError", NOT_FOUND);
        return false;
    }

    private static @Nullable String includeAttribute(Object request, String name) {
        return Reflect.text(request, "getAttribute", Servlets.API + "include." + name);
    }

    private static boolean servesFiles(Wrapper servlet) {
        String className = String.valueOf(servlet.getServletClass());
        return className.equals("org.apache.catalina.servlets.DefaultServlet")
                || (className.equals("org.apache.jasper.servlet.JspServlet")
                        && servlet.findInitParameter("jspFile") == null);
    }
}

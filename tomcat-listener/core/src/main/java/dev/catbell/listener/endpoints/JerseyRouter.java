package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.endpoints.OperationIds;
import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.requests.ApiOperation;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The resources of one Jersey application. It reports matches through Jersey's own request events. */
final class JerseyRouter implements Router {
    /** The class of Jersey's servlet, which is also its filter. */
    static final String CONTAINER = "org.glassfish.jersey.servlet.ServletContainer";

    private static final String SERVER = "org.glassfish.jersey.server.";
    private static final String LISTENER = "applicationEventListener";
    private static final int NOT_FOUND = 404;

    private final Scope webapp;
    private final Object application;
    private final String base;
    private final List<String> unlisted = new ArrayList<>();
    private volatile Map<Method, List<ApiOperation>> byMethod = Map.of();
    private volatile List<ApiOperation> operations = List.of();
    private Runnable restore = () -> {};

    /** For Jersey's {@code ApplicationHandler}. */
    JerseyRouter(Scope webapp, Object application, String base) {
        this.webapp = webapp;
        this.application = application;
        this.base = base;
    }

    @Override
    public List<ApiOperation> read() {
        unlisted.clear();
        Object resources = Reflect.get(
                Reflect.get(application, "getInjectionManager"), "getInstance", type("ExtendedResourceContext"));
        Map<Method, List<ApiOperation>> index = new HashMap<>();
        for (Object root : Reflect.list(Reflect.get(resources, "getResourceModel"), "getRootResources")) {
            add(root, UrlPaths.join(base, Reflect.text(root, "getPath")), List.of(), index);
        }
        byMethod = index;
        operations = index.values().stream().flatMap(List::stream).toList();
        return operations;
    }

    @Override
    public List<String> unlisted() {
        return List.copyOf(unlisted);
    }

    @Override
    public void attach(RouteObserver observer) {
        Object runtime = requireNonNull(Reflect.field(application, "runtime"));
        Object original = Reflect.field(runtime, LISTENER);
        Object requests = Proxies.implement(type("monitoring.RequestEventListener"), (method, arguments) -> {
            if (refuses(arguments[0], observer)) {
                throw notFound(Reflect.get(arguments[0], "getUriInfo"));
            }
            return null;
        });
        Object ours = Proxies.implement(
                type("monitoring.ApplicationEventListener"),
                (method, arguments) -> method.getName().equals("onRequest") ? requests : null);
        Reflect.setField(
                runtime,
                LISTENER,
                original == null
                        ? ours
                        : Reflect.create(
                                type("internal.monitoring.CompositeApplicationEventListener"),
                                List.of(original, ours)));
        restore = () -> Reflect.setField(runtime, LISTENER, original);
    }

    @Override
    public void detach() {
        restore.run();
    }

    private void add(
            Object resource, String path, List<Class<?>> locatedThrough, Map<Method, List<ApiOperation>> index) {
        for (Object resourceMethod : Reflect.list(resource, "getResourceMethods")) {
            // Extended methods are Jersey's own, such as OPTIONS and the WADL.
            if (!Reflect.is(resourceMethod, "isExtended")) {
                Method method = methodOf(resourceMethod);
                Class<?> owner = (Class<?>) Reflect.get(
                        Reflect.get(Reflect.get(resourceMethod, "getInvocable"), "getHandler"), "getHandlerClass");
                String verb = Reflect.get(resourceMethod, "getHttpMethod").toString();
                ApiAnnotations annotations = ApiAnnotations.of(webapp, method, owner);
                boolean programmatic = method.getDeclaringClass().getName().startsWith("org.glassfish.jersey.");
                String id = OperationIds.of(
                        annotations.id(),
                        programmatic ? UrlPaths.name(path.substring(base.length())) : method.getName(),
                        List.of(verb));
                index.computeIfAbsent(method, first -> new ArrayList<>())
                        .add(new ApiOperation(
                                webapp.name(),
                                verb,
                                path.isEmpty() ? "/" : path,
                                id,
                                annotations.summary(),
                                annotations.tags(),
                                null,
                                !annotations.hidden()));
            }
        }
        for (Object child : Reflect.list(resource, "getChildResources")) {
            add(child, UrlPaths.join(path, Reflect.text(child, "getPath")), locatedThrough, index);
        }
        Object locator = Reflect.call(resource, "getResourceLocator");
        if (locator != null) {
            addLocated(methodOf(locator), path, locatedThrough, index);
        }
    }

    /** A sub-resource locator's declared type is all that is known before a request comes. */
    private void addLocated(
            Method locator, String path, List<Class<?>> locatedThrough, Map<Method, List<ApiOperation>> index) {
        Class<?> located = locator.getGenericReturnType() instanceof ParameterizedType generic
                        && generic.getRawType() == Class.class
                        && generic.getActualTypeArguments()[0] instanceof Class<?> named
                ? named
                : locator.getReturnType();
        if (locatedThrough.contains(located)) {
            return;
        }
        Object resource = Reflect.call(type("model.Resource"), "from", located);
        if (resource == null) {
            unlisted.add("the JAX-RS resources below " + path + " are chosen only when a request comes.");
        } else {
            add(
                    resource,
                    path,
                    Stream.<Class<?>>concat(locatedThrough.stream(), Stream.of(located))
                            .toList(),
                    index);
        }
    }

    private boolean refuses(Object event, RouteObserver observer) {
        try {
            return observer.wantsMatches()
                    && "REQUEST_MATCHED".equals(Reflect.text(event, "getType"))
                    && refusesMatch(Reflect.get(event, "getUriInfo"), observer);
        } catch (Throwable thrown) {
            return observer.refusesUnmatched(operations, thrown);
        }
    }

    private boolean refusesMatch(Object uriInfo, RouteObserver observer) {
        Object resourceMethod = Reflect.call(uriInfo, "getMatchedResourceMethod");
        List<ApiOperation> candidates = resourceMethod == null ? null : byMethod.get(methodOf(resourceMethod));
        if (resourceMethod == null || candidates == null) {
            return false;
        }
        String method = Reflect.get(resourceMethod, "getHttpMethod").toString();
        ApiOperation operation =
                ApiOperation.serving(candidates.size() == 1 ? candidates : onMatchedPath(candidates, uriInfo), method);
        if (operation == null) {
            return false;
        }
        observer.matched(operation, false);
        return observer.refuses(operation, method);
    }

    /** One sub-resource class may be reached under several paths. */
    private List<ApiOperation> onMatchedPath(List<ApiOperation> candidates, Object uriInfo) {
        List<Object> templates = Reflect.list(uriInfo, "getMatchedTemplates");
        Collections.reverse(templates);
        String path = base;
        for (Object template : templates) {
            path = UrlPaths.join(path, Reflect.text(template, "getTemplate"));
        }
        String shape = UrlPaths.shape(path);
        List<ApiOperation> matching = candidates.stream()
                .filter(operation -> UrlPaths.shape(operation.path()).equals(shape))
                .toList();
        return matching.isEmpty() ? candidates : matching;
    }

    /** It has a body, since Jersey would otherwise let the application's exception mappers turn it into a 500. */
    private RuntimeException notFound(Object uriInfo) {
        String api = webapp.isInstance("jakarta.ws.rs.core.UriInfo", uriInfo) ? "jakarta.ws.rs." : "javax.ws.rs.";
        Object builder = Reflect.get(webapp.find(api + "core.Response").orElseThrow(), "status", NOT_FOUND);
        Object response =
                Reflect.get(Reflect.get(Reflect.get(builder, "entity", "Not Found"), "type", "text/plain"), "build");
        return (RuntimeException)
                Reflect.create(webapp.find(api + "WebApplicationException").orElseThrow(), response);
    }

    private static Method methodOf(Object resourceMethod) {
        return (Method) Reflect.get(Reflect.get(resourceMethod, "getInvocable"), "getDefinitionMethod");
    }

    private Class<?> type(String name) {
        return webapp.find(SERVER + name).orElseThrow(() -> new IllegalStateException("This Jersey has no " + name));
    }
}

package dev.catbell.listener.endpoints;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.host.SpringContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.catalina.Wrapper;
import org.apache.tomcat.util.descriptor.web.FilterDef;

/** The Spring MVC and Jersey instances that a webapp runs at one moment. */
final class Frameworks {
    private static final String DISPATCHER = "org.springframework.web.servlet.DispatcherServlet";

    /** By the framework's own object, so that one which is met again is known. */
    final IdentityHashMap<Object, Supplier<Router>> routers = new IdentityHashMap<>();
    /** The prefixes of the platform's and the library's restriction interceptors. */
    final Set<String> enforcedPrefixes = new TreeSet<>();
    /** The extension names of the exception resolvers; an empty one for a resolver that does not tell. */
    final Set<String> errorExtensions = new TreeSet<>();
    /** What precedes the patterns of each instance. */
    final Set<String> bases = new TreeSet<>();
    /** The servlets that start only at their first request, and whose operations are not known until then. */
    final List<String> unknownServlets = new ArrayList<>();

    /** The classes of the handler mappings whose routes cannot be read, such as Spring Data REST's. */
    final Set<String> unknownMappings = new TreeSet<>();

    boolean filtersDocument;

    private final Scope webapp;

    Frameworks(Scope webapp) {
        this.webapp = webapp;
        List<SpringContext> contexts = SpringContext.of(webapp);
        Map<String, Object> rootBeans = new HashMap<>();
        contexts.stream().filter(spring -> spring.servlet().isEmpty()).forEach(root -> rootBeans.putAll(root.beans()));
        readRules(rootBeans.values());
        for (Wrapper servlet : Servlets.of(webapp.context())) {
            if (isA(webapp, servlet, DISPATCHER)) {
                readDispatcher(servlet, rootBeans);
            } else if (isA(webapp, servlet, JerseyRouter.CONTAINER)) {
                Servlets.initialised(servlet)
                        .ifPresentOrElse(
                                container -> addJersey(container, UrlPaths.base(webapp, servlet)),
                                () -> unknownServlets.add(servlet.getName()));
            }
        }
        readJerseyFilters();
    }

    /** Whether a servlet is that of a framework whose own routes are listed in its place. */
    static boolean routesItself(Scope webapp, Wrapper servlet) {
        return isA(webapp, servlet, DISPATCHER) || isA(webapp, servlet, JerseyRouter.CONTAINER);
    }

    private void readDispatcher(Wrapper servlet, Map<String, Object> rootBeans) {
        // Spring Boot's dispatcher has the root context before its first request, and any other has none.
        Object dispatcher = Reflect.call(servlet, "getServlet");
        Object context = dispatcher == null ? null : Reflect.call(dispatcher, "getWebApplicationContext");
        if (dispatcher == null || context == null || !Reflect.is(context, "isActive")) {
            unknownServlets.add(servlet.getName());
            return;
        }
        Map<String, Object> beans = new SpringContext(webapp, servlet.getName(), context).beans();
        rootBeans.forEach(beans::putIfAbsent);
        String prefix = readRules(beans.values()).stream().findFirst().orElse(null);
        String base = UrlPaths.base(webapp, servlet);
        bases.add(base);
        // Without mappings among its beans, a dispatcher makes default ones that are no beans.
        List<Object> inUse = Reflect.items(Reflect.field(dispatcher, "handlerMappings"));
        for (Object mapping : inUse.isEmpty() ? beans.values() : inUse) {
            if (Reflect.isA(mapping, ".RequestMappingHandlerMapping")) {
                routers.putIfAbsent(mapping, () -> new AnnotatedRouter(webapp, mapping, base, prefix));
            } else if (Reflect.isA(mapping, ".function.support.RouterFunctionMapping")) {
                routers.putIfAbsent(mapping, () -> new FunctionalRouter(webapp, mapping, base));
            } else if (Reflect.isA(mapping, ".servlet.handler.AbstractUrlHandlerMapping")) {
                routers.putIfAbsent(mapping, () -> new UrlHandlerRouter(webapp, mapping, base));
            } else if (webapp.isInstance("org.springframework.web.servlet.HandlerMapping", mapping)
                    && !AnnotatedRouter.isTooling(mapping.getClass())) {
                unknownMappings.add(mapping.getClass().getName());
            }
        }
    }

    /** Notes the beans that read Catbell's rules, and gives the prefixes of the interceptors among them. */
    private List<String> readRules(Collection<Object> beans) {
        List<String> prefixes = properties(beans, "EndpointRestrictionsInterceptor", "specificConfigPrefix")
                .filter(prefix -> !prefix.isBlank())
                .toList();
        enforcedPrefixes.addAll(prefixes);
        Stream.of("RestExceptionResolver", "RestHandlerExceptionResolver")
                .flatMap(resolver -> properties(beans, resolver, "extensionName"))
                .forEach(errorExtensions::add);
        filtersDocument |= beans.stream().anyMatch(bean -> Reflect.isA(bean, ".EndpointRestrictionsCustomizer"));
        return prefixes;
    }

    private void readJerseyFilters() {
        for (FilterDef definition : webapp.context().findFilterDefs()) {
            Object config = Reflect.call(webapp.context(), "findFilterConfig", definition.getFilterName());
            Object filter = config == null ? null : Reflect.field(config, "filter");
            if (filter != null && Reflect.isA(filter, JerseyRouter.CONTAINER)) {
                addJersey(
                        filter,
                        UrlPaths.join(
                                webapp.context().getPath(),
                                definition.getParameterMap().get("jersey.config.servlet.filter.contextPath")));
            }
        }
    }

    private void addJersey(Object container, String base) {
        Object application = Reflect.get(container, "getApplicationHandler");
        bases.add(base);
        routers.put(application, () -> new JerseyRouter(webapp, application, base));
    }

    private static boolean isA(Scope webapp, Wrapper servlet, String className) {
        return servlet.getServletClass() != null
                && webapp.find(servlet.getServletClass())
                        .filter(type -> Reflect.isA(type, className))
                        .isPresent();
    }

    private static Stream<String> properties(Collection<Object> beans, String classNameEnding, String property) {
        return beans.stream()
                .filter(bean -> Reflect.isA(bean, classNameEnding))
                .map(bean -> Objects.toString(Reflect.property(bean, property), ""));
    }
}

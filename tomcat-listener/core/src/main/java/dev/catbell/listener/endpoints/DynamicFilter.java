package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.ServletCalls;
import dev.catbell.listener.host.Servlets;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.core.ApplicationFilterConfig;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.jspecify.annotations.Nullable;

/** A servlet filter that is added to a running webapp, after all of its own, and taken out again. */
final class DynamicFilter {
    private static final String NAME = "Catbell";

    private final Context context;
    private final String name;
    private final BiPredicate<Object, Object> admits;
    private final FilterMap requests;
    private final FilterMap dispatches;
    private final Set<FilterMap> mapped = new HashSet<>();
    private @Nullable FilterDef definition;

    /**
     * A filter for all paths, or else for one servlet.
     *
     * @param admits gets the request and the response, and tells whether the chain goes on
     */
    DynamicFilter(Scope webapp, @Nullable String servlet, BiPredicate<Object, Object> admits) {
        context = webapp.context();
        name = servlet == null ? NAME : NAME + " " + servlet;
        this.admits = admits;
        requests = filterMap(name, servlet, "REQUEST");
        dispatches = filterMap(name, servlet, "FORWARD", "INCLUDE", "ASYNC", "ERROR");
    }

    /** Chooses what passes the filter: requests from outside, dispatches within the webapp, both or neither. */
    synchronized void map(boolean onRequests, boolean onDispatches) {
        if (definition == null && (onRequests || onDispatches)) {
            definition = define();
        }
        setMapped(requests, onRequests);
        setMapped(dispatches, onDispatches);
        if (definition != null && mapped.isEmpty()) {
            remove(definition);
            definition = null;
        }
    }

    private void setMapped(FilterMap map, boolean wanted) {
        if (wanted && mapped.add(map)) {
            context.addFilterMap(map);
        } else if (!wanted && mapped.remove(map)) {
            context.removeFilterMap(map);
        }
    }

    private FilterDef define() {
        Object filter = Proxies.implement(Servlets.apiType("Filter"), (method, arguments) -> {
            if (method.getName().equals("doFilter") && admits.test(arguments[0], arguments[1])) {
                ServletCalls.doFilter(arguments[2], arguments[0], arguments[1]);
            }
            return null;
        });
        FilterDef created = new FilterDef();
        created.setFilterName(name);
        created.setFilterClass(DynamicFilter.class.getName());
        created.setAsyncSupported("true");
        Reflect.call(created, "setFilter", filter);
        context.addFilterDef(created);
        // Tomcat has no way to start one filter of a running webapp, only all of them again.
        Object config = Reflect.create(ApplicationFilterConfig.class, context, created);
        withConfigs(configs -> configs.put(name, config));
        return created;
    }

    private void remove(FilterDef defined) {
        // It is not released: a request that has it in its chain already would then fail to create it anew.
        withConfigs(configs -> Optional.ofNullable(configs.remove(name))
                .ifPresent(config -> Reflect.callNonPublic(config, "unregisterJMX")));
        context.removeFilterDef(defined);
    }

    private void withConfigs(Consumer<Map<String, Object>> edit) {
        @SuppressWarnings("unchecked") // StandardContext declares it so.
        Map<String, Object> configs = (Map<String, Object>) requireNonNull(Reflect.field(context, "filterConfigs"));
        // The lock under which Tomcat reads the map.
        synchronized (requireNonNull(Reflect.field(context, "filterDefs"))) {
            edit.accept(configs);
        }
    }

    private static FilterMap filterMap(String name, @Nullable String servlet, String... dispatchers) {
        FilterMap map = new FilterMap();
        map.setFilterName(name);
        if (servlet == null) {
            map.addURLPattern("/*");
        } else {
            map.addServletName(servlet);
        }
        Stream.of(dispatchers).forEach(map::setDispatcher);
        return map;
    }
}

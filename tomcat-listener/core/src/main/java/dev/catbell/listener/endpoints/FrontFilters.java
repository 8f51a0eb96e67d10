package dev.catbell.listener.endpoints;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.host.SpringContext;
import dev.catbell.listener.requests.ApiOperation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.jspecify.annotations.Nullable;

/**
 * The filters that a webapp's requests pass before any router sees them, and that may answer in an operation's place.
 * Spring Security tells which paths it answers. Of the application's own filters, nothing is known.
 */
final class FrontFilters {
    private static final String SECURITY = "org.springframework.security.";

    /** How the classes of filters begin that pass a request on, or turn it away, but do no operation's work. */
    private static final List<String> PASSING = List.of(
            "org.springframework.",
            "org.apache.catalina.filters.",
            "org.apache.tomcat.",
            "io.micrometer.",
            "ch.qos.logback.",
            "org.apache.logging.log4j.",
            "dev.catbell.listener.",
            "dev.catbell.occ.",
            JerseyRouter.CONTAINER);

    /** As in {@code Ant [pattern='/login', POST]} and {@code PathPattern [POST /login]}. */
    private static final Pattern PATH_OF_MATCHER = Pattern.compile("(?<=[\\s'\\[])/[^\\s,'\\]]*");

    private final Scope webapp;
    private final List<ApiOperation> operations;
    private final List<Filter> filters = new ArrayList<>();

    /**
     * One filter on one pattern.
     *
     * @param pattern with the context path
     * @param answers whether it is known to answer there
     */
    private record Filter(String name, String pattern, boolean answers) {}

    FrontFilters(Scope webapp, List<ApiOperation> operations) {
        this.webapp = webapp;
        this.operations = operations;
        for (FilterMap map : webapp.context().findFilterMaps()) {
            FilterDef definition = webapp.context().findFilterDef(map.getFilterName());
            if (definition != null
                    && (map.getDispatcherMapping() & FilterMap.REQUEST) != 0
                    && !isPassing(definition.getFilterClass(), false)) {
                Object config = Reflect.call(webapp.context(), "findFilterConfig", map.getFilterName());
                Object filter = config == null ? null : Reflect.field(config, "filter");
                if (filter != null) {
                    read(map.getFilterName(), filter, patternsOf(map));
                }
            }
        }
    }

    /** Whether a filter is known to answer this operation's one path, and a call can be told for it in front of them all. */
    boolean answer(ApiOperation operation) {
        return filters.stream()
                        .anyMatch(filter ->
                                filter.answers() && PathPatterns.mayOverlap(filter.pattern(), operation.path()))
                && PathPatterns.isLiteral(operation.path())
                && operations.stream().noneMatch(other -> areToldApartByTheRouter(operation, other));
    }

    /** The names of the filters whose answers to this operation's calls would not be stopped. */
    List<String> unstopped(ApiOperation operation) {
        return answer(operation)
                ? List.of()
                : filters.stream()
                        .filter(filter -> PathPatterns.mayOverlap(filter.pattern(), operation.path()))
                        .map(Filter::name)
                        .distinct()
                        .toList();
    }

    /** Such as two handlers of one path that differ in a parameter. */
    private static boolean areToldApartByTheRouter(ApiOperation one, ApiOperation other) {
        return one.path().equals(other.path())
                && !one.id().equals(other.id())
                && (one.method().equals(other.method())
                        || List.of(one.method(), other.method()).contains(ApiOperation.ANY_METHOD));
    }

    private List<String> patternsOf(FilterMap map) {
        Stream<String> ofServlets = Servlets.of(webapp.context()).stream()
                .filter(servlet -> List.of(map.getServletNames()).contains(servlet.getName()))
                .flatMap(servlet -> Stream.of(servlet.findMappings()))
                .map(mapping -> mapping.equals("/") ? "/*" : mapping);
        return (map.getMatchAllUrlPatterns() || map.getMatchAllServletNames()
                        ? Stream.of("/*")
                        : Stream.concat(Stream.of(map.getURLPatterns()), ofServlets))
                .map(pattern -> webapp.context().getPath() + (pattern.startsWith("/") ? pattern : "/" + pattern))
                .toList();
    }

    private void read(String name, Object filter, List<String> patterns) {
        Optional<List<Object>> parts = partsOf(filter);
        if (parts.isPresent()) {
            parts.get()
                    .forEach(part -> read(
                            Reflect.isA(filter, ".DelegatingFilterProxy") ? name : simpleName(part), part, patterns));
            return;
        }
        List<String> answered = answeredBySecurity(filter);
        answered.forEach(path -> filters.add(new Filter(name, webapp.context().getPath() + path, true)));
        boolean answersSomewhere = Reflect.isA(filter, ".AbstractAuthenticationProcessingFilter")
                || Reflect.isA(filter, ".LogoutFilter")
                || Reflect.isA(filter, ".DelegatingFilterProxy");
        if (answersSomewhere ? answered.isEmpty() : !isPassing(filter.getClass().getName(), true)) {
            patterns.forEach(pattern -> filters.add(new Filter(name, pattern, false)));
        }
    }

    /** The filters behind one that only hands over to others, if they exist yet. */
    private Optional<List<Object>> partsOf(Object filter) {
        if (Reflect.isA(filter, ".DelegatingFilterProxy")) {
            return Optional.ofNullable(Reflect.field(filter, "delegate"))
                    .or(() -> SpringContext.of(webapp).stream()
                            .flatMap(spring ->
                                    spring.bean(String.valueOf(Reflect.field(filter, "targetBeanName"))).stream())
                            .findFirst())
                    .map(List::of);
        }
        if (Reflect.isA(filter, SECURITY + "web.debug.DebugFilter")) {
            return Optional.ofNullable(Reflect.field(filter, "filterChainProxy"))
                    .map(List::of);
        }
        if (Reflect.isA(filter, SECURITY + "web.FilterChainProxy")) {
            return Optional.of(Reflect.list(filter, "getFilterChains").stream()
                    .flatMap(chain -> Reflect.list(chain, "getFilters").stream())
                    .toList());
        }
        return Reflect.isA(filter, "org.springframework.web.filter.CompositeFilter")
                ? Optional.of(Reflect.items(Reflect.field(filter, "filters")))
                : Optional.empty();
    }

    /** The paths of the matchers by which one of Spring Security's filters, or a subclass, knows its own requests. */
    private List<String> answeredBySecurity(Object filter) {
        List<String> paths = new ArrayList<>();
        for (Class<?> type = filter.getClass(); type != null; type = type.getSuperclass()) {
            // These two have matchers for the requests that they check.
            if (!type.getName().startsWith(SECURITY) || type.getName().matches(".*\\.(Csrf|HttpsRedirect)Filter")) {
                continue;
            }
            for (Field field : type.getDeclaredFields()) {
                Object value = field.trySetAccessible() ? Reflect.read(field, filter) : null;
                if (value instanceof String page && field.getName().equals("loginPageUrl")) {
                    paths.add(page);
                } else if (value != null
                        && value.getClass().getName().startsWith(SECURITY)
                        && webapp.isInstance(SECURITY + "web.util.matcher.RequestMatcher", value)) {
                    PATH_OF_MATCHER.matcher(value.toString()).results().forEach(found -> paths.add(found.group()));
                }
            }
        }
        return paths;
    }

    /** Until it is {@code opened}, one of Spring's filters may hold others. */
    private static boolean isPassing(@Nullable String className, boolean opened) {
        return className != null
                && (opened || !className.startsWith("org.springframework."))
                && PASSING.stream().anyMatch(className::startsWith);
    }

    private static String simpleName(Object filter) {
        return filter.getClass().getName().replaceFirst("\\$\\$.*", "").replaceFirst(".*\\.", "");
    }
}

package dev.catbell.listener.host;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Calls into either servlet API from the path of requests. Reflection would not do there: the JVM defines a class for a
 * method after some calls, and from then on fails every call if the Metaspace is full. These classes are defined once.
 */
public final class ServletCalls {
    private static final Passing DO_FILTER =
            bind(Passing.class, "FilterChain", "doFilter", type("ServletRequest"), type("ServletResponse"));
    private static final Sending SEND_ERROR = bind(Sending.class, "http.HttpServletResponse", "sendError", int.class);
    private static final Lookup ATTRIBUTE = bind(Lookup.class, "ServletRequest", "getAttribute", String.class);
    private static final Getter DISPATCHER_TYPE = bind(Getter.class, "ServletRequest", "getDispatcherType");
    private static final Getter METHOD = bind(Getter.class, "http.HttpServletRequest", "getMethod");
    private static final Getter SERVLET_PATH = bind(Getter.class, "http.HttpServletRequest", "getServletPath");
    private static final Getter PATH_INFO = bind(Getter.class, "http.HttpServletRequest", "getPathInfo");
    private static final int NOT_FOUND = 404;

    private interface Passing {
        void call(Object chain, Object request, Object response);
    }

    private interface Sending {
        void call(Object response, int status);
    }

    private interface Lookup {
        @Nullable
        Object call(Object request, String name);
    }

    private interface Getter {
        @Nullable
        Object call(Object request);
    }

    private ServletCalls() {}

    /** Defines the classes now, before anything depends on them. */
    public static void prepare() {}

    /** Whatever the application throws passes unchanged. */
    public static void doFilter(Object chain, Object request, Object response) {
        DO_FILTER.call(chain, request, response);
    }

    public static void sendNotFound(Object response) {
        SEND_ERROR.call(response, NOT_FOUND);
    }

    public static @Nullable String attribute(Object request, String name) {
        return Objects.toString(ATTRIBUTE.call(request, name), null);
    }

    /** Such as {@code INCLUDE}. */
    public static String dispatcherType(Object request) {
        return String.valueOf(DISPATCHER_TYPE.call(request));
    }

    public static String method(Object request) {
        return String.valueOf(METHOD.call(request));
    }

    public static @Nullable String servletPath(Object request) {
        return (String) SERVLET_PATH.call(request);
    }

    public static @Nullable String pathInfo(Object request) {
        return (String) PATH_INFO.call(request);
    }

    private static Class<?> type(String name) {
        return Servlets.apiType(name);
    }

    /** What the compiler would make of a method reference, if it knew the API's package. */
    private static <T> T bind(Class<T> shape, String owner, String method, Class<?>... parameters) {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle target = lookup.unreflect(type(owner).getMethod(method, parameters));
            Method call = shape.getDeclaredMethods()[0];
            return shape.cast(LambdaMetafactory.metafactory(
                            lookup,
                            call.getName(),
                            MethodType.methodType(shape),
                            MethodType.methodType(call.getReturnType(), call.getParameterTypes()),
                            target,
                            target.type())
                    .getTarget()
                    .invoke());
        } catch (Throwable e) {
            throw new IllegalStateException("This servlet API has no " + owner + "." + method, e);
        }
    }
}

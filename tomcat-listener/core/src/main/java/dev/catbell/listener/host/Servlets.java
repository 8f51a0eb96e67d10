package dev.catbell.listener.host;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Wrapper;
import org.apache.tomcat.util.descriptor.web.FilterDef;

/** What Tomcat knows of a servlet, read without naming a type of the servlet API. */
public final class Servlets {
    /** How the names of this Tomcat's servlet API begin. */
    public static final String API = Reflect.find("jakarta.servlet.Filter", Wrapper.class.getClassLoader())
                    .filter(filter -> Stream.of(FilterDef.class.getMethods())
                            .anyMatch(method -> method.getReturnType() == filter))
                    .isPresent()
            ? "jakarta.servlet."
            : "javax.servlet.";

    private Servlets() {}

    /** A type of this Tomcat's servlet API, such as {@code Filter}. */
    public static Class<?> apiType(String simpleName) {
        return Reflect.find(API + simpleName, Wrapper.class.getClassLoader()).orElseThrow();
    }

    /** The servlet, once its {@code init} has succeeded. One that was registered as an object exists before that. */
    public static Optional<Object> initialised(Wrapper wrapper) {
        return Optional.ofNullable(Reflect.call(wrapper, "getServlet"))
                .filter(servlet -> !Boolean.FALSE.equals(Reflect.field(wrapper, "instanceInitialized")));
    }

    /** A webapp's servlets, by name. */
    public static List<Wrapper> of(Context webapp) {
        List<Wrapper> servlets = new ArrayList<>();
        for (Container child : webapp.findChildren()) {
            if (child instanceof Wrapper servlet) {
                servlets.add(servlet);
            }
        }
        servlets.sort(Comparator.comparing(Wrapper::getName));
        return servlets;
    }

    /** Whether this is Spring Boot's embedded webapp, whose servlets are loaded only when the ports open. */
    public static boolean areLoadedByBoot(Context webapp) {
        return Reflect.isA(webapp, ".TomcatEmbeddedContext");
    }
}

package dev.catbell.listener.host;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An active Spring application context of a webapp.
 *
 * @param servlet the name of the servlet that it belongs to; empty for the webapp's root context
 */
public record SpringContext(Scope scope, String servlet, Object context) {
    private static final String ROOT_ATTRIBUTE = "org.springframework.web.context.WebApplicationContext.ROOT";
    private static final String SERVLET_ATTRIBUTE = "org.springframework.web.servlet.FrameworkServlet.CONTEXT.";

    /** The contexts of a webapp: its servlets' first, and its root context last. */
    public static List<SpringContext> of(Scope webapp) {
        Object servletContext = Reflect.get(webapp.context(), "getServletContext");
        List<SpringContext> found = new ArrayList<>();
        List<String> attributes = new ArrayList<>(Reflect.texts(servletContext, "getAttributeNames"));
        attributes.removeIf(name -> !name.startsWith(SERVLET_ATTRIBUTE));
        Collections.sort(attributes);
        attributes.add(ROOT_ATTRIBUTE);
        for (String attribute : attributes) {
            Object context = Reflect.call(servletContext, "getAttribute", attribute);
            // A context that failed leaves its exception under the same name.
            boolean active = context != null && Reflect.has(context, "isActive") && Reflect.is(context, "isActive");
            if (context != null && active && found.stream().noneMatch(known -> known.context() == context)) {
                String servlet =
                        attribute.equals(ROOT_ATTRIBUTE) ? "" : attribute.substring(SERVLET_ATTRIBUTE.length());
                found.add(new SpringContext(webapp, servlet, context));
            }
        }
        return found;
    }

    public Optional<SpringContext> parent() {
        return Optional.ofNullable(Reflect.call(context, "getParent"))
                .map(parent -> new SpringContext(scope, "", parent));
    }

    /** The singletons that exist already, by name. Asking creates no bean. */
    public Map<String, Object> beans() {
        Object factory = Reflect.get(context, "getBeanFactory");
        Map<String, Object> beans = new LinkedHashMap<>();
        for (String name : Reflect.texts(factory, "getSingletonNames")) {
            Object bean = Reflect.call(factory, "getSingleton", name);
            if (bean != null) {
                beans.put(name, bean);
            }
        }
        return beans;
    }

    /** One singleton, if it exists already. */
    public Optional<Object> bean(String name) {
        Object factory = Reflect.get(context, "getBeanFactory");
        return Reflect.is(factory, "containsSingleton", name)
                ? Optional.ofNullable(Reflect.call(factory, "getSingleton", name))
                : Optional.empty();
    }
}

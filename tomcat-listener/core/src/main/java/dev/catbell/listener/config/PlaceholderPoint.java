package dev.catbell.listener.config;

import dev.catbell.listener.host.Reflect;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A place where Spring fills in a placeholder as it makes a bean, such as a field with {@code @Value}.
 *
 * @param annotation its simple name
 * @param attribute the annotation's attribute that has the text
 * @param parameter the place among the member's parameters; negative if the member itself is annotated
 */
record PlaceholderPoint(String annotation, String attribute, String text, AnnotatedElement member, int parameter) {
    private static final Set<String> INJECTING = Set.of("Autowired", "Inject");

    /** Those of a bean's class, and of the method that made it. */
    static List<PlaceholderPoint> of(Object factory, String name, Object bean) {
        List<PlaceholderPoint> points = new ArrayList<>();
        for (Class<?> type = bean.getClass();
                type != null && type.getClassLoader() != null;
                type = type.getSuperclass()) {
            add(points, type.getDeclaredAnnotations(), type, -1);
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    add(points, field.getDeclaredAnnotations(), field, -1);
                }
            }
            Stream.of(type.getDeclaredConstructors()).forEach(constructor -> addParameters(points, constructor));
            for (Method method : type.getDeclaredMethods()) {
                Annotation[] annotations = method.getDeclaredAnnotations();
                add(points, annotations, method, -1);
                // The parameters of a request's handler are filled in at each call.
                if (Stream.of(annotations)
                        .anyMatch(any -> INJECTING.contains(any.annotationType().getSimpleName()))) {
                    addParameters(points, method);
                }
            }
        }
        if (Reflect.is(factory, "containsBeanDefinition", name)
                && Reflect.call(Reflect.get(factory, "getMergedBeanDefinition", name), "getResolvedFactoryMethod")
                        instanceof Method maker) {
            addParameters(points, maker);
        }
        return points;
    }

    private static void addParameters(List<PlaceholderPoint> points, Executable member) {
        Annotation[][] parameters = member.getParameterAnnotations();
        for (int index = 0; index < parameters.length; index++) {
            add(points, parameters[index], member, index);
        }
    }

    private static void add(
            List<PlaceholderPoint> points, Annotation[] annotations, AnnotatedElement member, int parameter) {
        for (Annotation annotation : annotations) {
            Class<?> type = annotation.annotationType();
            if (!type.getName().startsWith("org.springframework.")) {
                continue;
            }
            for (Method attribute : type.getDeclaredMethods()) {
                if (attribute.getReturnType() == String.class || attribute.getReturnType() == String[].class) {
                    Object value = Reflect.get(annotation, attribute.getName());
                    for (String text : value instanceof String[] texts ? texts : new String[] {value.toString()}) {
                        if (text.contains("${")) {
                            points.add(new PlaceholderPoint(
                                    type.getSimpleName(), attribute.getName(), text, member, parameter));
                        }
                    }
                }
            }
        }
    }
}

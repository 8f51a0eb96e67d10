package dev.catbell.listener.actions;

import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Reflect;
import java.lang.annotation.Annotation;
import java.lang.management.ManagementFactory;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Reads the actions of one MBean. The JDK calls every parameter {@code p0}, so names come from the application's interface. */
final class ActionFinder {
    private static final List<Class<?>> PRIMITIVES =
            List.of(boolean.class, byte.class, short.class, int.class, long.class, float.class, double.class);
    private static final Set<String> STOCK_DESCRIPTIONS =
            Set.of("Operation exposed for management", "Operation exposed for remote management");

    private final ObjectName mbean;
    private final MBeanInfo info;
    private final @Nullable ClassLoader loader;

    private ActionFinder(ObjectName mbean, MBeanInfo info) {
        this.mbean = mbean;
        this.info = info;
        loader = MBeans.loader(mbean).orElse(null);
    }

    /** The operations whose parameters can all be typed in. */
    static List<CustomAction> find(ObjectName mbean) {
        try {
            return new ActionFinder(
                            mbean, ManagementFactory.getPlatformMBeanServer().getMBeanInfo(mbean))
                    .actions();
        } catch (JMException gone) {
            return List.of();
        }
    }

    private List<CustomAction> actions() {
        return Stream.of(info.getOperations())
                // Spring's exporter lists the accessors of attributes as operations too.
                .filter(operation -> !List.of("getter", "setter")
                        .contains(String.valueOf(operation.getDescriptor().getFieldValue("role"))))
                .flatMap(operation -> action(operation).stream())
                .toList();
    }

    private Optional<CustomAction> action(MBeanOperationInfo operation) {
        Optional<Method> method = declaration(operation);
        List<ActionParameter> parameters = new ArrayList<>();
        MBeanParameterInfo[] signature = operation.getSignature();
        for (int i = 0; i < signature.length; i++) {
            int index = i;
            parameter(signature[i], method.map(declared -> declared.getParameters()[index]))
                    .ifPresent(parameters::add);
        }
        String owner =
                MBeans.key(mbean, "name").or(() -> MBeans.key(mbean, "type")).orElse(mbean.getKeyPropertyListString());
        String description = describe(method, operation.getDescription(), operation.getName());
        return parameters.size() < signature.length
                ? Optional.empty()
                : Optional.of(new CustomAction(
                        owner + "." + operation.getName(), description, mbean, operation.getName(), parameters));
    }

    private Optional<ActionParameter> parameter(MBeanParameterInfo parameter, Optional<Parameter> declared) {
        String name = parameter.getName().matches("p\\d+")
                ? declared.filter(Parameter::isNamePresent)
                        .map(Parameter::getName)
                        .orElse(parameter.getName())
                : parameter.getName();
        return PRIMITIVES.stream()
                .filter(type -> type.getName().equals(parameter.getType()))
                .findFirst()
                .or(() -> Reflect.find(parameter.getType(), loader))
                .flatMap(type -> ActionParameter.of(
                        name,
                        describe(declared, parameter.getDescription(), parameter.getName()),
                        type,
                        declared.<Class<?>>map(Parameter::getType).orElse(type)));
    }

    private Optional<Method> declaration(MBeanOperationInfo operation) {
        List<String> types = Stream.of(operation.getSignature())
                .map(parameter -> Objects.toString(
                                parameter.getDescriptor().getFieldValue("originalType"), parameter.getType())
                        .replaceFirst("<.*", ""))
                .toList();
        return Reflect.find(String.valueOf(info.getDescriptor().getFieldValue("interfaceClassName")), loader).stream()
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(method -> method.getName().equals(operation.getName())
                        && Stream.of(method.getParameterTypes())
                                .map(Class::getName)
                                .toList()
                                .equals(types))
                .findFirst();
    }

    /** Any annotation called {@code Description} will do, so that an application needs none of ours. */
    private static String describe(
            Optional<? extends AnnotatedElement> declared, @Nullable String fromJmx, String name) {
        for (Annotation annotation :
                declared.map(AnnotatedElement::getAnnotations).orElse(new Annotation[0])) {
            if (annotation.annotationType().getSimpleName().equals("Description") && Reflect.has(annotation, "value")) {
                return Reflect.get(annotation, "value").toString();
            }
        }
        return fromJmx == null || fromJmx.equals(name) || STOCK_DESCRIPTIONS.contains(fromJmx) ? "" : fromJmx;
    }
}

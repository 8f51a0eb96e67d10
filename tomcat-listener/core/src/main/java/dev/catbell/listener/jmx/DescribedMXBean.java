package dev.catbell.listener.jmx;

import dev.catbell.api.Description;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.stream.Stream;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.StandardMBean;

/** An MXBean with the names and descriptions that its interface has, where the JDK would show {@code p0}. */
final class DescribedMXBean extends StandardMBean {
    <T> DescribedMXBean(T implementation, Class<T> type) {
        super(implementation, type, true);
    }

    @Override
    protected String getDescription(MBeanInfo info) {
        return describe(getMBeanInterface());
    }

    @Override
    protected String getDescription(MBeanAttributeInfo attribute) {
        return describe(method("get" + attribute.getName()));
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation) {
        return describe(method(operation.getName()));
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return describe(parameter(operation, index));
    }

    @Override
    protected String getParameterName(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return parameter(operation, index).getName();
    }

    private Parameter parameter(MBeanOperationInfo operation, int index) {
        return method(operation.getName()).getParameters()[index];
    }

    private Method method(String name) {
        return Stream.of(getMBeanInterface().getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static String describe(AnnotatedElement element) {
        Description description = element.getAnnotation(Description.class);
        return description == null ? "" : description.value();
    }
}

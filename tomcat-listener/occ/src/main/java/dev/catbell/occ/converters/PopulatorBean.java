package dev.catbell.occ.converters;

import java.util.List;
import java.util.Optional;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.Order;
import org.springframework.util.ClassUtils;

/** A bean with {@link Converter} on it, read from its definition: nothing is instantiated, or proxied yet. */
record PopulatorBean(String name, Class<?> type, List<String> converters, int order, Class<?> source, Class<?> target) {

    static Optional<PopulatorBean> read(
            ConfigurableListableBeanFactory factory, String definition, Class<?> populatorInterface) {
        // A scoped bean has two definitions. The target's tells the type, and the proxy's name is the one to inject.
        if (factory.getBeanDefinition(definition).isAbstract()
                || factory.containsBeanDefinition(ScopedProxyUtils.getTargetBeanName(definition))) {
            return Optional.empty();
        }
        Converter annotation = factory.findAnnotationOnBean(definition, Converter.class, false);
        if (annotation == null) {
            return Optional.empty();
        }
        String name = ScopedProxyUtils.isScopedTarget(definition)
                ? ScopedProxyUtils.getOriginalBeanName(definition)
                : definition;
        ResolvableType declared = factory.getMergedBeanDefinition(definition).getResolvableType();
        Class<?> type = ClassUtils.getUserClass(declared.toClass());
        ResolvableType populator = declared.as(populatorInterface);
        Class<?> source = populator.resolveGeneric(0);
        Class<?> target = populator.resolveGeneric(1);
        if (source == null || target == null) {
            throw new IllegalStateException(
                    "The bean " + name + " (" + type.getName() + ") has @Converter, so it must be a "
                            + populatorInterface.getName() + " and state its source and target types.");
        }
        Order order = factory.findAnnotationOnBean(definition, Order.class, false);
        int position = order == null ? Ordered.LOWEST_PRECEDENCE : order.value();
        return Optional.of(new PopulatorBean(name, type, List.of(annotation.value()), position, source, target));
    }

    String describe() {
        return name + " (" + type.getName() + ")";
    }
}

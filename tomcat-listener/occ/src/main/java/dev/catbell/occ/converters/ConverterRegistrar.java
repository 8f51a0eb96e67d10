package dev.catbell.occ.converters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.ManagedList;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;

/** Makes a converter bean for each name that a {@link Converter} annotation gives. Declare it in a static method. */
public final class ConverterRegistrar implements BeanFactoryPostProcessor {
    private Class<?> populatorInterface = Populator.class;
    private @Nullable String parentBean;

    /** Sets the interface whose two type parameters give source and target, such as SAP's {@code Populator}. */
    public void setPopulatorInterface(Class<?> populatorInterface) {
        this.populatorInterface = populatorInterface;
    }

    /**
     * Makes the converters from this bean definition, such as SAP's {@code abstractPopulatingConverter}. Its class
     * needs the properties {@code targetClass} and {@code populators}.
     */
    public void setParentBean(String parentBean) {
        this.parentBean = parentBean;
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory factory) {
        Map<String, List<PopulatorBean>> byConverter = new TreeMap<>();
        Arrays.stream(factory.getBeanDefinitionNames())
                .flatMap(name -> PopulatorBean.read(factory, name, populatorInterface).stream())
                .sorted(Comparator.comparingInt(PopulatorBean::order).thenComparing(PopulatorBean::name))
                .forEach(bean -> bean.converters()
                        .forEach(converter -> byConverter
                                .computeIfAbsent(converter, unused -> new ArrayList<>())
                                .add(bean)));
        byConverter.forEach((name, populators) -> {
            if (factory.containsLocalBean(name)) {
                throw new IllegalStateException(
                        "The bean " + populators.get(0).describe() + " asks for a converter " + name
                                + ", but a bean of that name is defined already. Remove that one, or choose another name.");
            }
            ((BeanDefinitionRegistry) factory).registerBeanDefinition(name, define(factory, name, populators));
        });
    }

    private RootBeanDefinition define(
            ConfigurableListableBeanFactory factory, String name, List<PopulatorBean> populators) {
        Class<?> source = mostSpecific(name, populators, PopulatorBean::source);
        Class<?> target = mostSpecific(name, populators, PopulatorBean::target);
        RootBeanDefinition definition = parentBean == null
                ? new RootBeanDefinition(PopulatingConverter.class)
                : ((RootBeanDefinition) factory.getMergedBeanDefinition(parentBean)).cloneBeanDefinition();
        definition.setAbstract(false);
        ManagedList<RuntimeBeanReference> references = new ManagedList<>();
        populators.forEach(bean -> references.add(new RuntimeBeanReference(bean.name())));
        definition.getPropertyValues().add("targetClass", target).add("populators", references);
        Class<?> type = classOf(definition, factory);
        if (type.getTypeParameters().length == 2) {
            definition.setTargetType(ResolvableType.forClassWithGenerics(type, source, target));
        }
        return definition;
    }

    private Class<?> classOf(RootBeanDefinition definition, ConfigurableListableBeanFactory factory) {
        try {
            Class<?> type = definition.resolveBeanClass(factory.getBeanClassLoader());
            if (type == null) {
                throw new IllegalStateException("The parent bean " + parentBean + " names no class. Give it one.");
            }
            return type;
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("The class of the parent bean " + parentBean + " is not there.", e);
        }
    }

    /** The one type that every populator accepts. */
    private static Class<?> mostSpecific(
            String converter, List<PopulatorBean> populators, Function<PopulatorBean, Class<?>> side) {
        PopulatorBean chosen = populators.get(0);
        for (PopulatorBean bean : populators) {
            if (side.apply(chosen).isAssignableFrom(side.apply(bean))) {
                chosen = bean;
            }
        }
        for (PopulatorBean bean : populators) {
            if (!side.apply(bean).isAssignableFrom(side.apply(chosen))) {
                throw new IllegalStateException("The populators of " + converter + " do not fit together: "
                        + chosen.describe() + " takes " + side.apply(chosen).getName() + ", but " + bean.describe()
                        + " takes " + side.apply(bean).getName() + ". Move one of them to another converter.");
            }
        }
        return side.apply(chosen);
    }
}

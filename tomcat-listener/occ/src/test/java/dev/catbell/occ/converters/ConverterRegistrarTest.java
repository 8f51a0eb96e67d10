package dev.catbell.occ.converters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.core.annotation.Order;

class ConverterRegistrarTest {
    static class Data {
        final List<String> steps = new ArrayList<>();
    }

    static class ProductData extends Data {}

    static class CartData extends Data {}

    abstract static class Step<T extends Data> implements Populator<String, T> {
        @Override
        public void populate(String source, T target) {
            target.steps.add(getClass().getSimpleName());
        }
    }

    @Order(1)
    @Converter({"productConverter", "cartConverter"})
    static class Shared extends Step<Data> {}

    @Order(3)
    @Converter("productConverter")
    static class Proxied extends Step<ProductData> {}

    @Converter("productConverter")
    @Scope(scopeName = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
    static class Scoped extends Step<ProductData> {}

    @Converter("cartConverter")
    static class ForCarts extends Step<CartData> {}

    @Converter("productConverter")
    static class Misplaced extends Step<CartData> {}

    @Converter("productConverter")
    static class NoPopulator {}

    static class Methods {
        @Bean
        @Order(2)
        @Converter("productConverter")
        Populator<CharSequence, ProductData> fromMethod() {
            return (source, target) -> target.steps.add("lambda");
        }
    }

    static class Proxying implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return bean instanceof Proxied ? new ProxyFactory(bean).getProxy() : bean;
        }
    }

    record Consumer(PopulatingConverter<String, ProductData> one, PopulatingConverter<String, CartData> other) {}

    @Test
    void makesOrderedConvertersThatInjectByNameAndByGenericType() {
        try (var context = new AnnotationConfigApplicationContext(
                Consumer.class,
                Scoped.class,
                Proxied.class,
                Methods.class,
                Shared.class,
                ForCarts.class,
                Proxying.class,
                ConverterRegistrar.class)) {
            Consumer consumer = context.getBean(Consumer.class);

            assertThat(consumer.one()).isSameAs(context.getBean("productConverter"));
            assertThat(consumer.one().convert("x").steps).containsExactly("Shared", "lambda", "Proxied", "Scoped");
            assertThat(consumer.other().convert("x").steps).containsExactly("Shared", "ForCarts");
            assertThat(new PopulatorMonitor(context, "").getPopulators())
                    .filteredOn(timing -> timing.converter().equals("productConverter") && timing.calls() == 1)
                    .extracting(PopulatorsMXBean.Timing::populator)
                    .containsExactly("Shared", "ConverterRegistrarTest#2", "Proxied", "Scoped");
        }
    }

    @Test
    void conflictingTypesFailWithBothClassNames() {
        assertThatThrownBy(() -> new AnnotationConfigApplicationContext(
                        Proxied.class, Misplaced.class, ConverterRegistrar.class))
                .hasMessageContainingAll(
                        Proxied.class.getName(),
                        Misplaced.class.getName(),
                        ProductData.class.getName(),
                        CartData.class.getName());
    }

    @Test
    void aBeanThatIsNoPopulatorFailsByName() {
        assertThatThrownBy(() -> new AnnotationConfigApplicationContext(NoPopulator.class, ConverterRegistrar.class))
                .hasMessageContaining(NoPopulator.class.getName());
    }

    interface ForeignPopulator<S, T> {
        void populate(S source, T target);
    }

    @Converter("foreignConverter")
    static class Foreign implements ForeignPopulator<String, CartData> {
        @Override
        public void populate(String source, CartData target) {}
    }

    static class ForeignConverter<S, T> {
        Class<T> targetClass;
        List<ForeignPopulator<S, T>> populators;

        public void setTargetClass(Class<T> targetClass) {
            this.targetClass = targetClass;
        }

        public void setPopulators(List<ForeignPopulator<S, T>> populators) {
            this.populators = populators;
        }
    }

    record ForeignConsumer(ForeignConverter<String, CartData> converter) {}

    @Test
    void worksWithAnotherInterfaceAndAParentBeanFromTheParentContext() {
        RootBeanDefinition parent = new RootBeanDefinition(ForeignConverter.class.getName());
        parent.setAbstract(true);
        ConverterRegistrar registrar = new ConverterRegistrar();
        registrar.setPopulatorInterface(ForeignPopulator.class);
        registrar.setParentBean("abstractPopulatingConverter");
        try (var platform = new AnnotationConfigApplicationContext();
                var context = new AnnotationConfigApplicationContext()) {
            platform.registerBeanDefinition("abstractPopulatingConverter", parent);
            platform.refresh();
            context.setParent(platform);
            context.register(Foreign.class, ForeignConsumer.class);
            context.addBeanFactoryPostProcessor(registrar);
            context.refresh();

            ForeignConverter<String, CartData> converter =
                    context.getBean(ForeignConsumer.class).converter();
            assertThat(converter.targetClass).isEqualTo(CartData.class);
            assertThat(converter.populators).containsExactly(context.getBean(Foreign.class));
        }
    }
}

package dev.catbell.occ.internal;

import dev.catbell.occ.caches.ResultCaches;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.cache.CacheManager;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Keeps {@link ResultCaches} from taking the place of Spring Boot's cache manager. Boot makes its own only if there is
 * no {@link CacheManager} bean, so these beans are set aside while it looks, and Boot's becomes the primary one.
 */
public final class ResultCachesAutoConfiguration {
    private static final String BOOT_3 = "org.springframework.boot.autoconfigure.cache.CacheAutoConfiguration";
    private static final String BOOT_4 = "org.springframework.boot.cache.autoconfigure.CacheAutoConfiguration";
    private static final String SET_ASIDE = "setAside";

    private ResultCachesAutoConfiguration() {}

    @AutoConfiguration(beforeName = {BOOT_3, BOOT_4})
    @Import(SetAside.class)
    static final class BeforeBoot {}

    @AutoConfiguration(
            after = BeforeBoot.class,
            afterName = {BOOT_3, BOOT_4})
    @Import(PutBack.class)
    static final class AfterBoot {}

    private record Definitions(Map<String, BeanDefinition> byName) {}

    static final class SetAside implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
            Map<String, BeanDefinition> definitions = new LinkedHashMap<>();
            for (String name : namesOf(ResultCaches.class, registry)) {
                definitions.put(name, registry.getBeanDefinition(name));
                registry.removeBeanDefinition(name);
            }
            registry.getBeanDefinition(BeforeBoot.class.getName())
                    .setAttribute(SET_ASIDE, new Definitions(definitions));
        }
    }

    static final class PutBack implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
            if (registry.containsBeanDefinition(BeforeBoot.class.getName())
                    && registry.getBeanDefinition(BeforeBoot.class.getName()).removeAttribute(SET_ASIDE)
                            instanceof Definitions definitions) {
                List<String> others = namesOf(CacheManager.class, registry);
                if (others.size() == 1 && definitions.byName().values().stream().anyMatch(ours -> !ours.isPrimary())) {
                    registry.getBeanDefinition(others.get(0)).setPrimary(true);
                }
                definitions.byName().forEach(registry::registerBeanDefinition);
            }
        }
    }

    private static List<String> namesOf(Class<?> type, BeanDefinitionRegistry registry) {
        return registry instanceof ListableBeanFactory beans
                ? Stream.of(beans.getBeanNamesForType(type, true, false))
                        .filter(registry::containsBeanDefinition)
                        .toList()
                : List.of();
    }
}

package dev.catbell.shop;

import dev.catbell.occ.config.LiveConfig;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.PropertySource;
import org.springframework.core.env.ConfigurableEnvironment;

/** The demo shop: one Spring context, which the dispatcher under {@code /v2} shares. */
@Configuration(proxyBeanMethods = false)
@ComponentScan
@PropertySource(name = "shop.properties", value = "classpath:shop.properties")
public class ShopConfiguration {
    @Bean
    LiveConfig liveConfig(ConfigurableEnvironment environment) {
        // Every look-up of a property would otherwise fail in JNDI first, which is slow.
        environment.getPropertySources().remove("jndiProperties");
        return LiveConfig.of(environment);
    }
}

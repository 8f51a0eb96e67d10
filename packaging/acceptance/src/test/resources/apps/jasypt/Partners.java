package shop;

import org.jasypt.properties.EncryptableProperties;
import org.jasypt.spring4.properties.*;
import org.jasypt.util.text.BasicTextEncryptor;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.PlaceholderConfigurerSupport;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.*;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.web.bind.annotation.*;

@Configuration
@RestController
public class Partners {
    @Autowired ConfigurableApplicationContext context;

    @GetMapping("/setting") public String setting(@RequestParam String key) { return context.getBeanFactory().resolveEmbeddedValue("${" + key + "}"); }

    @Bean static PlaceholderConfigurerSupport newer() { return reading("new.properties", new EncryptablePropertySourcesPlaceholderConfigurer(encryptor())); }
    @Bean static PlaceholderConfigurerSupport older() { return reading("old.properties", new EncryptablePropertyPlaceholderConfigurer(encryptor())); }
    @Bean static PlaceholderConfigurerSupport inline() {
        PlaceholderConfigurerSupport configurer = new PropertySourcesPlaceholderConfigurer();
        configurer.setProperties(encrypted("partner.inline"));
        configurer.setIgnoreUnresolvablePlaceholders(true);
        return configurer;
    }
    @Autowired void addSource(ConfigurableEnvironment environment) {
        environment.getPropertySources().addLast(new EncryptablePropertiesPropertySource("partners", encrypted("partner.source")));
    }

    private static PlaceholderConfigurerSupport reading(String file, PlaceholderConfigurerSupport configurer) {
        configurer.setLocation(new ClassPathResource(file));
        configurer.setIgnoreUnresolvablePlaceholders(true);
        return configurer;
    }

    private static EncryptableProperties encrypted(String key) {
        EncryptableProperties properties = new EncryptableProperties(encryptor());
        properties.put(key, System.getenv("ENCRYPTED"));
        return properties;
    }

    private static BasicTextEncryptor encryptor() {
        BasicTextEncryptor encryptor = new BasicTextEncryptor();
        encryptor.setPassword("master");
        return encryptor;
    }
}

package core;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.*;
import org.springframework.context.annotation.*;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.io.ClassPathResource;

/** Gives the application a parent context with a placeholder file of its own. */
public class Parent implements ApplicationContextInitializer<ConfigurableApplicationContext> {
    static class Beans {
        @Bean static PropertySourcesPlaceholderConfigurer coreFiles() {
            PropertySourcesPlaceholderConfigurer files = new PropertySourcesPlaceholderConfigurer();
            files.setLocation(new ClassPathResource("core.properties"));
            return files;
        }

        @Bean String region(@Value("${core.region}") String region) { return region; }
    }

    @Override public void initialize(ConfigurableApplicationContext context) {
        context.setParent(new AnnotationConfigApplicationContext(Beans.class));
    }
}

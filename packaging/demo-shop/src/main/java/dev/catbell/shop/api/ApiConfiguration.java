package dev.catbell.shop.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.occ.config.LiveConfig;
import dev.catbell.occ.converters.ConverterRegistrar;
import dev.catbell.occ.converters.PopulatorMonitor;
import dev.catbell.occ.endpoints.EndpointRestrictionsInterceptor;
import dev.catbell.occ.errors.ErrorConverter;
import dev.catbell.occ.errors.ErrorFactory;
import dev.catbell.occ.errors.RestExceptionResolver;
import dev.catbell.occ.fields.FieldSelector;
import dev.catbell.occ.fields.FieldsAdvice;
import dev.catbell.occ.fields.LevelMapping;
import jakarta.servlet.ServletContext;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.http.converter.json.Jackson2ObjectMapperBuilder;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;
import org.springframework.validation.Validator;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Everything that the API takes from Catbell's library, apart from caching. */
@Configuration(proxyBeanMethods = false)
@EnableWebMvc
class ApiConfiguration implements WebMvcConfigurer {
    static final String EXTENSION = RestrictionList.DEFAULT_PREFIX;

    private final ObjectMapper json = Jackson2ObjectMapperBuilder.json()
            .serializationInclusion(JsonInclude.Include.NON_NULL)
            .featuresToDisable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .build();

    @Override
    public void configureMessageConverters(List<HttpMessageConverter<?>> converters) {
        converters.add(new ByteArrayHttpMessageConverter());
        converters.add(new StringHttpMessageConverter(UTF_8));
        converters.add(new MappingJackson2HttpMessageConverter(json));
    }

    /** The shop checks its input by hand, so Spring need not start Bean Validation. */
    @Override
    public Validator getValidator() {
        return Validator.forInstanceOf(Object.class, (target, errors) -> {});
    }

    @Bean
    EndpointRestrictionsInterceptor endpointRestrictionsInterceptor(LiveConfig config) {
        return new EndpointRestrictionsInterceptor(config, EXTENSION);
    }

    @Bean
    RestExceptionResolver restExceptionResolver(LiveConfig config, List<ErrorConverter> converters) {
        return new RestExceptionResolver(config, EXTENSION, new ErrorFactory(converters));
    }

    @Bean
    FieldSelector fieldSelector(List<LevelMapping> mappings) {
        return new FieldSelector(json, mappings);
    }

    @Bean
    FieldsAdvice fieldsAdvice(FieldSelector selector) {
        return new FieldsAdvice(selector);
    }

    @Bean
    static ConverterRegistrar converterRegistrar() {
        return new ConverterRegistrar();
    }

    @Bean
    PopulatorMonitor populatorMonitor(ListableBeanFactory beans, ServletContext webapp) {
        return new PopulatorMonitor(beans, webapp.getContextPath());
    }
}

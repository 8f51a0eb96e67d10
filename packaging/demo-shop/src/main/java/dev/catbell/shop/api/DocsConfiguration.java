package dev.catbell.shop.api;

import dev.catbell.occ.config.LiveConfig;
import dev.catbell.occ.endpoints.EndpointRestrictionsCustomizer;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.core.properties.SwaggerUiConfigProperties;
import org.springdoc.core.properties.SwaggerUiOAuthProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springdoc.webmvc.ui.SwaggerConfig;
import org.springframework.boot.autoconfigure.web.WebProperties;
import org.springframework.boot.autoconfigure.web.servlet.WebMvcProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** springdoc and Swagger UI. Without Spring Boot, their configuration classes are named here, in this order. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties({WebProperties.class, WebMvcProperties.class})
@Import({
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class,
    SwaggerUiConfigProperties.class,
    SwaggerUiOAuthProperties.class,
    SwaggerConfig.class
})
class DocsConfiguration {
    @Bean
    OpenAPI openApi() {
        SecurityScheme bearer = new SecurityScheme()
                .type(SecurityScheme.Type.HTTP)
                .scheme("bearer")
                .description("The demo's tokens are demo-regular, demo-wholesale, demo-newcomer and demo-outsider.");
        return new OpenAPI()
                .info(new Info().title("Catbell demo shop").version("2").description("The base site is electronics."))
                .components(new Components().addSecuritySchemes("token", bearer))
                .addSecurityItem(new SecurityRequirement())
                .addSecurityItem(new SecurityRequirement().addList("token"));
    }

    @Bean
    EndpointRestrictionsCustomizer endpointRestrictionsCustomizer(
            LiveConfig config, SpringDocConfigProperties springdoc) {
        return new EndpointRestrictionsCustomizer(config, ApiConfiguration.EXTENSION, springdoc);
    }
}

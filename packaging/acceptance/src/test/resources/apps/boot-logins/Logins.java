package shop;

import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.*;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.*;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.*;

/** A login by form, which the session keeps, and one by header, which nothing keeps. */
@Configuration
@RestController
public class Logins {
    @Bean SecurityFilterChain security(HttpSecurity http) throws Exception {
        return http.csrf(csrf -> csrf.disable())
                .httpBasic(Customizer.withDefaults())
                .formLogin(form -> form.successHandler((request, response, user) -> response.getWriter().print("signed in")))
                .build();
    }

    @Bean UserDetailsService users() {
        return new InMemoryUserDetailsManager(
                User.withUsername("ada@example.com").password("{noop}letmein").roles("CUSTOMER").build(),
                User.withUsername("bob").password("{noop}letmein").roles("CUSTOMER").build());
    }

    @GetMapping("/basket/{item}") public String basket(@PathVariable("item") String item) {
        LoggerFactory.getLogger("basket.Basket").debug("Adding {}", item);
        return item;
    }

    @GetMapping("/silent") public String silent() { return "silent"; }

    @GetMapping("/slow/{code}") public void slow() throws InterruptedException { Thread.sleep(300); }
}

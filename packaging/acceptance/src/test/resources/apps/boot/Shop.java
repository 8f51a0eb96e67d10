package shop;

import jakarta.servlet.http.*;
import java.io.IOException;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.*;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.boot.web.servlet.support.SpringBootServletInitializer;
import org.springframework.cache.annotation.*;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.*;

@SpringBootApplication
@EnableCaching
@RestController
public class Shop extends SpringBootServletInitializer {
    private final AtomicInteger queries = new AtomicInteger();
    @Autowired Environment environment;
    @Value("${shop.greeting}") String greeting;

    @GetMapping("/log") public void log(@RequestParam String m, @RequestParam(defaultValue = "shop.Orders") String logger) {
        LoggerFactory.getLogger(logger).debug(m);
    }
    @GetMapping("/setting") public String setting(@RequestParam String key) { return environment.getProperty(key); }
    @GetMapping("/greeting") public String greeting() { return greeting; }
    @GetMapping("/price") @Cacheable("prices") public String price() { return "query " + queries.incrementAndGet(); }
    @PostMapping("/pay") public String pay() { return "paid"; }
    @GetMapping("/pay") public String form() { return "form"; }
    @GetMapping("/payments") public String payments() { return "none"; }
    @GetMapping({"/old", "/older"}) public String old() { return "old"; }
    @GetMapping("/boom") public String boom() { throw new IllegalStateException(); }
    @GetMapping("/gone") public String gone() { throw new ResponseStatusException(HttpStatus.NOT_FOUND); }
    @GetMapping("/forward") public ModelAndView forward() { return new ModelAndView("forward:/target"); }
    @GetMapping("/crash") public String crash() { throw new IllegalStateException(); }
    @GetMapping("/target") public String target() { return "target"; }
    @GetMapping("/later") public Callable<String> later() { return () -> { throw new IllegalStateException(); }; }

    @Bean jakarta.servlet.Filter login() {
        return (request, response, chain) -> {
            java.util.concurrent.locks.LockSupport.parkNanos(((HttpServletRequest) request).getIntHeader("X-Delay") * 1_000_000L);
            chain.doFilter(request, response);
        };
    }

    @Bean RouterFunction<ServerResponse> routes() {
        HandlerFunction<ServerResponse> ok = request -> ServerResponse.ok().body("ok");
        return RouterFunctions.route()
                .GET("/fn", ok)
                .path("/orders", orders -> orders.GET("/{id}", ok).DELETE("/{id}", ok).POST(ok))
                .filter((request, next) -> next.handle(request))
                .build();
    }

    @Bean ServletRegistrationBean<HttpServlet> report() {
        return new ServletRegistrationBean<>(new HttpServlet() {
            @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                response.getWriter().print("report");
            }
        }, "/report/*");
    }
}

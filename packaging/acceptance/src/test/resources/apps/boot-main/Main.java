package shop;

import jakarta.servlet.Filter;
import java.lang.management.ManagementFactory;
import java.nio.file.*;
import java.util.TreeSet;
import org.springframework.boot.*;
import org.springframework.context.annotation.*;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.*;

/** Runs the shop on its embedded Tomcat. The property "fail" names the step that throws, and "gate" a file to wait for. */
@Configuration
@RestController
public class Main {
    public static void main(String[] arguments) {
        // Only once, since DevTools calls this again from each new class loader.
        if (System.setProperty("shop.guarded", "true") == null) {
            ProcessHandle.current().parent().orElseThrow().onExit().thenRun(() -> Runtime.getRuntime().halt(1));
        }
        if (Boolean.getBoolean("parent")) {
            new org.springframework.boot.builder.SpringApplicationBuilder(Object.class).child(Shop.class).run(arguments);
        } else {
            SpringApplication.run(Shop.class, arguments);
        }
    }

    @GetMapping("/mbeans") public String mbeans() {
        return new TreeSet<>(ManagementFactory.getPlatformMBeanServer().queryNames(null, null)).toString();
    }

    /** As a pool does that is first used in a request. */
    @GetMapping("/worker") public void startWorker() {
        new java.util.Timer("lazy-exec-1", true).schedule(new java.util.TimerTask() { public void run() {} }, 3_600_000);
    }

    @Bean Filter filter(Environment environment) {
        failAt("filter", environment);
        return (request, response, chain) -> chain.doFilter(request, response);
    }

    @Bean Object warehouse(Environment environment) {
        failAt("bean", environment);
        return new Object();
    }

    @Bean CommandLineRunner runner(Environment environment) {
        return arguments -> {
            System.out.println("The runner has begun");
            while (!Files.exists(Path.of(environment.getProperty("gate", ".")))) {
                Thread.sleep(20);
            }
            failAt("runner", environment);
            System.out.println("The runner is done");
        };
    }

    private static void failAt(String step, Environment environment) {
        if (step.equals(environment.getProperty("fail"))) {
            throw new IllegalStateException("no database for the " + step);
        }
    }
}

package shop;

import java.nio.file.*;
import java.util.concurrent.*;
import org.springframework.boot.*;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.*;
import org.springframework.web.bind.annotation.*;

/** Steps that are slow or fail, as the property "life" says. */
@Configuration
@RestController
@ConditionalOnProperty("life")
public class Life {
    @Bean @ConditionalOnProperty(name = "life", havingValue = "slow") Object search(CountDownLatch searchIndex) {
        return new Object();
    }

    /** Its time passes in the JDK's code, while the bean that needs it is being made too. */
    @Bean(initMethod = "await") @Lazy CountDownLatch searchIndex() {
        CountDownLatch loaded = new CountDownLatch(1);
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(loaded::countDown);
        return loaded;
    }

    @Bean @ConditionalOnProperty(name = "life", havingValue = "slow") ApplicationRunner warmUp() {
        return arguments -> Thread.sleep(1000);
    }

    /** As Hibernate does. */
    @Bean @ConditionalOnProperty(name = "life", havingValue = "hidden") Object dialect() {
        org.slf4j.LoggerFactory.getLogger("shop.Life").warn("No metadata", new java.sql.SQLException("db-1 refuses MARK-key"));
        throw new IllegalStateException("no dialect");
    }

    @Bean @ConditionalOnProperty(name = "life", havingValue = "late") Object schema() {
        org.slf4j.LoggerFactory.getLogger("shop.Life").warn("Going on", new java.sql.SQLException("harmless"));
        return new Object();
    }

    @Bean @ConditionalOnProperty(name = "life", havingValue = "exits") ApplicationRunner licence() {
        return arguments -> System.exit(3);
    }

    @Bean @ConditionalOnProperty(name = "life", havingValue = "late") ApplicationListener<ApplicationReadyEvent> register() {
        return new ApplicationListener<ApplicationReadyEvent>() {
            public void onApplicationEvent(ApplicationReadyEvent event) {
                throw new IllegalStateException("the registry is full");
            }
        };
    }

    @GetMapping("/long-export") public String export() throws InterruptedException {
        while (!Files.exists(Path.of("exported"))) {
            Thread.sleep(20);
        }
        return "done";
    }
}

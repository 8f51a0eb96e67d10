package shop;

import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ApplicationListener;

/** Is slow or fails while the environment is prepared, as the property "life" says. */
public class Vault implements ApplicationListener<ApplicationEnvironmentPreparedEvent> {
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        String life = event.getEnvironment().getProperty("life", "");
        if (life.equals("sealed") || new java.io.File("sealed").exists()) {
            throw new IllegalStateException("the vault refuses " + event.getEnvironment().getProperty("shop.signingKey"));
        }
        if (life.equals("vault-exits")) {
            System.exit(3);
        }
        try {
            Thread.sleep(life.equals("slow") ? 1000 : 0);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}

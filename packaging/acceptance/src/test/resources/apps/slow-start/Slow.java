package shop;

import java.io.IOException;
import java.net.*;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.context.annotation.*;
import org.springframework.web.context.*;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;

/** Three planted delays. Each prints the time that it really took. */
@Configuration
public class Slow extends AbstractContextLoaderInitializer {
    @Override protected WebApplicationContext createRootApplicationContext() {
        AnnotationConfigWebApplicationContext context = new AnnotationConfigWebApplicationContext();
        context.register(PriceImport.class, SolrWarmup.class, Primes.class);
        return context;
    }

    static void report(String method, long began) {
        System.out.println("planted " + method + " " + (System.nanoTime() - began) / 1_000_000);
    }

    static class PriceImport implements InitializingBean {
        @Override public void afterPropertiesSet() throws InterruptedException {
            long began = System.nanoTime();
            Thread.sleep(Long.getLong("import.millis", 3000));
            report("shop.Slow$PriceImport.afterPropertiesSet", began);
        }
    }

    static class SolrWarmup implements InitializingBean {
        @Override public void afterPropertiesSet() throws IOException {
            long began = System.nanoTime();
            try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                    Socket socket = new Socket(silent.getInetAddress(), silent.getLocalPort())) {
                socket.setSoTimeout(2300);
                socket.getInputStream().read();
            } catch (SocketTimeoutException expected) {
                report("shop.Slow$SolrWarmup.afterPropertiesSet", began);
            }
        }
    }

    static class Primes implements InitializingBean {
        volatile long sum;

        @Override public void afterPropertiesSet() {
            long began = System.nanoTime();
            while (System.nanoTime() - began < 1_600_000_000L) {
                sum++;
            }
            report("shop.Slow$Primes.afterPropertiesSet", began);
        }
    }
}

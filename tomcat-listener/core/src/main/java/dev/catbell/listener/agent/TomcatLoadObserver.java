package dev.catbell.listener.agent;

import static java.util.Objects.requireNonNullElse;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * Learns from the names of the classes being loaded that Spring Boot or a Tomcat is coming. It changes none of them,
 * and removes itself once it has seen a Tomcat.
 */
final class TomcatLoadObserver implements ClassFileTransformer {
    private static final String BOOTSTRAP = "org/apache/catalina/startup/Bootstrap";

    /**
     * Only the constructor of a service loads this class. By then logging is set up and Spring Boot has chosen whether
     * Tomcat registers MBeans, but the server is not yet initialised.
     */
    private static final String FIRST_SERVICE = "org/apache/catalina/mapper/MapperListener";

    /** Only the constructor of {@code SpringApplication} loads this class, by its name. */
    private static final String FIRST_APPLICATION =
            "org.springframework.boot.ClearCachesApplicationListener".replace('.', '/');

    private static final String SERVER_FILE = "org/apache/catalina/Server.class";

    private final String options;
    private final Instrumentation instrumentation;
    private volatile @Nullable Runnable afterBoot;

    TomcatLoadObserver(String options, Instrumentation instrumentation) {
        this.options = options;
        this.instrumentation = instrumentation;
        // Loads the class now, since loading it from within the transformer would come back there.
        OtherServers.notice(null);
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        try {
            OtherServers.notice(name);
            if (BOOTSTRAP.equals(name)) {
                SystemClassPath.removeAgentJar(instrumentation);
            } else if (FIRST_APPLICATION.equals(name)
                    && loader != null
                    && afterBoot == null
                    && loader.getResource(SERVER_FILE) != null) {
                afterBoot =
                        new ListenerClassLoader(loader, instrumentation).awaitApplications(options, instrumentation);
            } else if (FIRST_SERVICE.equals(name) && loader != null && instrumentation.removeTransformer(this)) {
                requireNonNullElse(
                                afterBoot, () -> new ListenerClassLoader(loader, instrumentation).awaitServers(options))
                        .run();
            }
        } catch (ReflectiveOperationException | RuntimeException e) {
            // The JVM would drop it without a word, and Tomcat's log is out of reach from here.
            System.err.println("Catbell: the agent could not prepare for Tomcat: " + e);
        }
        return null;
    }
}

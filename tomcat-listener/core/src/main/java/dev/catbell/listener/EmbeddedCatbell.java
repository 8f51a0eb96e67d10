package dev.catbell.listener;

import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Reflect;
import org.jspecify.annotations.Nullable;

/**
 * Catbell without a line in {@code server.xml}: started from a webapp, or as a Spring bean.
 *
 * <pre>{@code
 * <bean class="dev.catbell.listener.EmbeddedCatbell" init-method="start" destroy-method="stop">
 *   <property name="groups" value="storefront"/>
 * </bean>
 * }</pre>
 *
 * <p>It works in a stock Tomcat and in the one that Spring Boot embeds. Only one listener runs in a JVM; any other stays idle, as does one in a JVM without Tomcat.
 */
public final class EmbeddedCatbell extends CatbellAttributes {
    private @Nullable Runnable stop;

    /** Makes a listener that has not started. */
    public EmbeddedCatbell() {}

    /** Starts the listener. A failure is logged, not thrown. */
    public synchronized void start() {
        if (stop != null) {
            return;
        }
        // SAP Commerce also starts its beans for "ant initialize", where no class of Tomcat's may be touched.
        if (Reflect.find("org.apache.catalina.Server", EmbeddedCatbell.class.getClassLoader())
                .isPresent()) {
            stop = ServerAttachment.embed(attributes());
        } else {
            System.getLogger("dev.catbell.listener")
                    .log(
                            System.Logger.Level.INFO,
                            MBeans.names("catbell:type=Node").isEmpty()
                                    ? "Catbell: this JVM runs no Tomcat, so the listener stays idle."
                                    : "Catbell: A listener runs in this JVM already, so this one stays idle.");
        }
    }

    /** Stops the listener, and gives every changed value its original back. */
    public synchronized void stop() {
        if (stop != null) {
            stop.run();
            stop = null;
        }
    }
}

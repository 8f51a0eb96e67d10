package dev.catbell.shop;

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.beans.Introspector;
import org.apache.logging.log4j.LogManager;

/** Releases what the JVM would keep of the webapp after a stop. It is listed first, and so runs last. */
public final class Unloading implements ServletContextListener {
    @Override
    public void contextDestroyed(ServletContextEvent event) {
        org.h2.Driver.unload();
        LogManager.shutdown();
        Introspector.flushCaches();
    }
}

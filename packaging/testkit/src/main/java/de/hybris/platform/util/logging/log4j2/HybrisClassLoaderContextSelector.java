package de.hybris.platform.util.logging.log4j2;

import java.net.URI;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.selector.ClassLoaderContextSelector;

/** Stand-in: picks a context by the caller's loader, so a caller in {@code tomcat/lib} would get a second one. */
public class HybrisClassLoaderContextSelector extends ClassLoaderContextSelector {
    @Override
    protected LoggerContext createContext(String name, URI configLocation) {
        return new HybrisLoggerContext(name, configLocation);
    }
}

package de.hybris.platform.util.logging.log4j2;

import java.net.URI;
import org.apache.logging.log4j.core.LoggerContext;

/** Stand-in: a context of the platform's own class. */
@SuppressWarnings("try") // Inherited from Log4j.
public class HybrisLoggerContext extends LoggerContext {
    HybrisLoggerContext(String name, URI configLocation) {
        super(name, null, configLocation);
    }
}

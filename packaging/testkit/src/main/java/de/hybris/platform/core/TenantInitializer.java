package de.hybris.platform.core;

import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.PropertySource;

/** Does for a webapp what the platform's context listener does: starts the tenant, and makes its context the parent. */
public final class TenantInitializer implements ApplicationContextInitializer<ConfigurableApplicationContext> {
    @Override
    public void initialize(ConfigurableApplicationContext webapp) {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(TenantInitializer.class.getClassLoader());
        try {
            Registry.activateMasterTenant();
            if (webapp.getParent() == null) {
                webapp.setParent(Registry.getCoreApplicationContext());
            }
        } finally {
            Registry.unsetCurrentTenant();
            thread.setContextClassLoader(previous);
        }
        // The test shop reads its Environment where a real one reads the tenant's config.
        webapp.getEnvironment().getPropertySources().addFirst(new PropertySource<Object>("tenant") {
            @Override
            public Object getProperty(String key) {
                return Registry.getMasterTenant().getConfig().getParameter(key);
            }
        });
    }
}

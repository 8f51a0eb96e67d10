package dev.catbell.listener.sap;

import dev.catbell.api.node.Hook;
import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.SpringContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * SAP Commerce, if this server runs it. The platform appears in two steps: its class loader with the first webapp's,
 * and its master tenant later. Asking for the tenant would create one, so it is asked only on signs that one runs.
 */
public final class SapPlatform {
    private static final String WEBAPP_LOADER = "de.hybris.tomcat.HybrisWebappLoader";
    private static final String PLATFORM_LOADER = "de.hybris.bootstrap.loader.PlatformInPlaceClassLoader";
    private static final String REGISTRY = "de.hybris.platform.core.Registry";

    private final Scopes scopes;
    private final boolean hasWebappLoader;
    private final AtomicReference<SapTenant> tenant = new AtomicReference<>();
    private volatile String whyNoTenant =
            "The master tenant has not started. If start-up is over, look for its failure in the server's log.";

    public SapPlatform(Scopes scopes) {
        this.scopes = scopes;
        hasWebappLoader = scopes.tomcat().find(WEBAPP_LOADER).isPresent();
    }

    /** Whether this is an SAP Commerce server, started or not. */
    public boolean present() {
        return hasWebappLoader || scopes.platform().isPresent();
    }

    public Optional<SapTenant> tenant() {
        return Optional.ofNullable(tenant.get());
    }

    /** Looks for the platform's loader among a loader and its parents, and tells whether it has only now been found. */
    public synchronized boolean findLoader(ClassLoader start) {
        for (ClassLoader loader = start; loader != null && scopes.platform().isEmpty(); loader = loader.getParent()) {
            if (Reflect.isA(loader, PLATFORM_LOADER)) {
                scopes.setPlatform(loader);
                return true;
            }
        }
        return false;
    }

    /**
     * Takes hold of the master tenant if it runs, and tells whether that has only now happened.
     *
     * @param first sees the tenant before anything else can change its config
     */
    public boolean attach(Consumer<SapTenant> first) {
        Optional<Class<?>> registry = scopes.platform().flatMap(platform -> platform.find(REGISTRY));
        if (tenant.get() != null || registry.isEmpty() || !tenantRuns(registry.get())) {
            return false;
        }
        try {
            SapTenant master = new SapTenant(registry.get(), () -> tenantRuns(registry.get()));
            first.accept(master);
            return tenant.compareAndSet(null, master);
        } catch (IllegalStateException e) {
            whyNoTenant = "The master tenant cannot be read: " + e.getMessage();
            return false;
        }
    }

    /** What was looked for; nothing on plain Tomcat. */
    public List<Hook> hooks() {
        if (!present()) {
            return List.of();
        }
        boolean loader = scopes.platform().isPresent();
        List<Hook> hooks = new ArrayList<>();
        hooks.add(new Hook(
                "SAP platform loader",
                loader,
                loader
                        ? "The parent of the webapps' class loaders"
                        : "No webapp has a " + PLATFORM_LOADER + " above it yet."));
        hooks.addAll(
                tenant().map(SapTenant::hooks).orElse(List.of(new Hook(SapTenant.CONFIG_HOOK, false, whyNoTenant))));
        return hooks;
    }

    private boolean tenantRuns(Class<?> registry) {
        return Reflect.is(registry, "hasCurrentTenant")
                || hasTenantMBeans()
                || scopes.webapps().stream().anyMatch(SapPlatform::hasCoreContext);
    }

    private static boolean hasTenantMBeans() {
        return !MBeans.names("hybris:tenantscope=*,*").isEmpty();
    }

    /** The platform makes the tenant's context the parent of a webapp's. This sign remains if the console has removed the MBeans. */
    private static boolean hasCoreContext(Scope webapp) {
        return SpringContext.of(webapp).stream()
                .filter(spring -> spring.servlet().isEmpty())
                .flatMap(root -> root.parent().stream())
                .anyMatch(core -> Reflect.is(core.context(), "isActive"));
    }
}

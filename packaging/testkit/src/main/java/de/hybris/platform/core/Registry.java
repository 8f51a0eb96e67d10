package de.hybris.platform.core;

import static java.util.Objects.requireNonNullElse;

import de.hybris.platform.regioncache.StandInCacheController;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** Stand-in, with the traps of the real one: asking for the master tenant creates it, and activating starts it. */
public final class Registry {
    private static final Map<Thread, Tenant> CURRENT = new ConcurrentHashMap<>();

    private Registry() {}

    public static MasterTenant getMasterTenant() {
        return Master.TENANT;
    }

    /** Gives the previous tenant. */
    public static Tenant activateMasterTenant() {
        Tenant previous = CURRENT.get(Thread.currentThread());
        setCurrentTenant(getMasterTenant());
        return previous;
    }

    public static boolean hasCurrentTenant() {
        return CURRENT.containsKey(Thread.currentThread());
    }

    public static Tenant getCurrentTenant() {
        if (!hasCurrentTenant()) {
            throw new IllegalStateException("This thread has no tenant");
        }
        return CURRENT.get(Thread.currentThread());
    }

    public static void setCurrentTenant(Tenant tenant) {
        CURRENT.put(Thread.currentThread(), tenant);
        ((MasterTenant) tenant).start();
    }

    public static void unsetCurrentTenant() {
        CURRENT.remove(Thread.currentThread());
    }

    public static <T> T runAsTenant(Tenant tenant, Callable<T> work) throws Exception {
        Tenant previous = CURRENT.get(Thread.currentThread());
        setCurrentTenant(tenant);
        try {
            return work.call();
        } finally {
            CURRENT.compute(Thread.currentThread(), (thread, current) -> previous);
        }
    }

    /** As with autodiscovery, this is not the {@code cluster.id} of the config. */
    public static int getClusterID() {
        return Integer.getInteger("standin.cluster.id", 7);
    }

    public static Collection<String> getClusterGroups() {
        return List.of(requireNonNullElse(getMasterTenant().getConfig().getParameter("cluster.node.groups"), "")
                .split(",", -1));
    }

    public static ApplicationContext getCoreApplicationContext() {
        return ((MasterTenant) getCurrentTenant()).core();
    }

    public static ApplicationContext getSingletonGlobalApplicationContext() {
        return Global.CONTEXT;
    }

    static List<String> threadsWithTenant() {
        return CURRENT.keySet().stream().map(Thread::getName).toList();
    }

    private static final class Master {
        static final MasterTenant TENANT = new MasterTenant();
    }

    private static final class Global {
        static final GenericApplicationContext CONTEXT = new GenericApplicationContext();

        static {
            CONTEXT.getBeanFactory().registerSingleton("cacheController", new StandInCacheController());
            CONTEXT.refresh();
            Inspector.register();
        }
    }
}

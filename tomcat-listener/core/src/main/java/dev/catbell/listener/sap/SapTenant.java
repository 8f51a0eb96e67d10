package dev.catbell.listener.sap;

import dev.catbell.api.node.Hook;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Reflect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The running master tenant: its live config, and the node's place in the cluster. */
public final class SapTenant {
    static final String CONFIG_HOOK = "SAP config";

    private final Class<?> registry;
    private final Object master;
    private final BooleanSupplier running;
    private final List<Hook> hooks = new ArrayList<>();
    private final ConsoleMasks masks;
    private final String clusterId;
    private final List<String> groups;

    SapTenant(Class<?> registry, BooleanSupplier running) {
        this.registry = registry;
        this.running = running;
        master = Reflect.get(registry, "getMasterTenant");
        Map<String, String> config = values();
        hooks.add(new Hook(CONFIG_HOOK, true, config.size() + " values in the master tenant"));
        masks = new ConsoleMasks(config);
        hooks.add(masks.hook());
        clusterId = ask(
                "SAP cluster id",
                () -> Reflect.get(registry, "getClusterID").toString(),
                config.getOrDefault("cluster.id", ""));
        groups = ListenerSettings.split(ask(
                "SAP node groups",
                () -> String.join(",", Reflect.texts(registry, "getClusterGroups")),
                config.getOrDefault("cluster.node.groups", "")));
    }

    public String clusterId() {
        return clusterId;
    }

    public List<String> groups() {
        return groups;
    }

    /** Whether the platform's console hides this key's value. */
    public boolean hides(String key) {
        return masks.hides(key);
    }

    public Map<String, String> values() {
        Map<String, String> values = new HashMap<>();
        ((Map<?, ?>) Reflect.get(config(), "getAllParameters"))
                .forEach((key, value) -> values.put(String.valueOf(key), String.valueOf(value)));
        return values;
    }

    public @Nullable String get(String key) {
        return Reflect.text(config(), "getParameter", key);
    }

    /** Sets or removes a value. The config's listeners may need the tenant on the thread, but a stopped one is not started for them. */
    public void set(String key, @Nullable String value) {
        Callable<@Nullable Object> write = () -> write(key, value);
        if (running.getAsBoolean()) {
            Reflect.call(registry, "runAsTenant", master, write);
        } else {
            write(key, value);
        }
    }

    /** A bean of the global Spring context, which needs no tenant on the thread. */
    public Object globalBean(String name) {
        return Reflect.get(Reflect.get(registry, "getSingletonGlobalApplicationContext"), "getBean", name);
    }

    List<Hook> hooks() {
        return List.copyOf(hooks);
    }

    private @Nullable Object write(String key, @Nullable String value) {
        return value == null
                ? Reflect.call(config(), "removeParameter", key)
                : Reflect.call(config(), "setParameter", key, value);
    }

    private Object config() {
        return Reflect.get(master, "getConfig");
    }

    private String ask(String hook, Supplier<String> question, String configured) {
        try {
            String answer = question.get();
            hooks.add(new Hook(hook, true, answer.isEmpty() ? "none" : answer));
            return answer;
        } catch (IllegalStateException e) {
            hooks.add(new Hook(hook, false, e.getMessage() + ". The value in the config is used instead."));
            return configured;
        }
    }
}

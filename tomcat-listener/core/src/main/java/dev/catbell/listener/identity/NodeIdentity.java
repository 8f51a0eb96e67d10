package dev.catbell.listener.identity;

import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.sap.SapPlatform;
import dev.catbell.listener.sap.SapTenant;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Who this node is. On SAP Commerce, what the settings leave open is known once the tenant runs. */
public final class NodeIdentity {
    private final ListenerSettings settings;
    private final SapPlatform platform;
    private final Path base;
    private final String plainName;

    public NodeIdentity(ListenerSettings settings, SapPlatform platform, Path base, Map<String, String> environment) {
        this.settings = settings;
        this.platform = platform;
        this.base = base;
        // Containers of one image have the same folders, but each has its own host name.
        boolean container = environment.containsKey("KUBERNETES_SERVICE_HOST");
        String folder = Objects.toString(base.getFileName(), "tomcat");
        plainName = container ? environment.getOrDefault("HOSTNAME", folder) : folder;
    }

    public String name() {
        Optional<String> given = settings.get("nodeName");
        if (given.isPresent()) {
            return given.get();
        }
        return clusterId().isEmpty() ? plainName : "node-" + clusterId();
    }

    public List<String> groups() {
        Optional<SapTenant> tenant = platform.tenant();
        return settings.get("groups").isEmpty() && tenant.isPresent()
                ? tenant.get().groups()
                : settings.list("groups");
    }

    public String clusterId() {
        Optional<SapTenant> tenant = platform.tenant();
        return tenant.isPresent() ? tenant.get().clusterId() : "";
    }

    public String platformName() {
        return platform.present() ? "SAP Commerce" : "Tomcat";
    }

    public boolean readOnly() {
        return settings.flag("readOnly", false);
    }

    /** The server's {@code catalina.base}. */
    public Path base() {
        return base;
    }

    /** Where the journal and the times of earlier starts are kept. */
    public Path stateFolder() {
        return base.resolve(settings.get("stateDir").orElse(Files.isWritable(base) ? "catbell" : "work/catbell"));
    }
}

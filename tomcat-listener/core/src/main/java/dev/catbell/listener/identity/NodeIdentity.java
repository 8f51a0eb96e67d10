package dev.catbell.listener.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.changes.Change;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.sap.SapPlatform;
import dev.catbell.listener.sap.SapTenant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;

/** Who this node is. On SAP Commerce, what the settings leave open is known once the tenant runs. */
public final class NodeIdentity {
    private final ListenerSettings settings;
    private final SapPlatform platform;
    private final Path base;
    private final String plainName;
    private final String host;
    private volatile String qualifier;

    /** The identity of a Tomcat that is named after its base. */
    public NodeIdentity(ListenerSettings settings, SapPlatform platform, Path base, Map<String, String> environment) {
        this(settings, platform, base, nameAfter(base, environment), environment);
    }

    /** The identity of an application that has a name of its own. */
    public NodeIdentity(
            ListenerSettings settings,
            SapPlatform platform,
            Path base,
            String plainName,
            Map<String, String> environment) {
        this.settings = settings;
        this.platform = platform;
        this.base = base;
        this.plainName = plainName;
        host = hostName(environment);
        qualifier = qualifierOf(host + base);
    }

    /** Ties the qualifier to the journal's folder, for a server whose base does not tell it from others. */
    public void settleIn(Path stateFolder) {
        qualifier = qualifierOf(host + stateFolder);
    }

    /** What follows the name where it must be told from another node's, such as {@code @3f2a}. It outlasts restarts. */
    public String qualifier() {
        return qualifier;
    }

    /** Whether a change is meant for this node, by its plain or its qualified name. */
    public boolean isTargetOf(Change change) {
        return change.targets(name(), groups()) || change.targets(name() + qualifier, groups());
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

    /** The server's {@code catalina.base}; for Spring Boot, the working directory. */
    public Path base() {
        return base;
    }

    /** Where the journal and the times of earlier starts are kept. */
    public Path stateFolder() {
        return LastingFolders.state(settings, base);
    }

    /** Containers of one image have the same folders, but each has its own host name. */
    private static String nameAfter(Path base, Map<String, String> environment) {
        String folder = Objects.toString(base.getFileName(), "tomcat");
        return environment.containsKey("KUBERNETES_SERVICE_HOST")
                ? environment.getOrDefault("HOSTNAME", folder)
                : folder;
    }

    private static String qualifierOf(String place) {
        CRC32 digest = new CRC32();
        digest.update(place.getBytes(UTF_8));
        return "@" + HexFormat.of().toHexDigits((short) digest.getValue());
    }

    /** Not from {@code InetAddress}, whose look-up can hold up the server's start for seconds. */
    private static String hostName(Map<String, String> environment) {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            return environment.getOrDefault("COMPUTERNAME", System.getProperty("user.name", ""));
        }
    }
}

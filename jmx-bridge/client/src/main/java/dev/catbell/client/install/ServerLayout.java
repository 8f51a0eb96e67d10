package dev.catbell.client.install;

import dev.catbell.client.attach.internal.ProcFolder;
import dev.catbell.client.internal.windows.WindowsService;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.process.ShellText;
import dev.catbell.common.sap.SapTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Where a server takes the listener from.
 *
 * @param folder has {@code conf/server.xml} and {@code lib}
 * @param sap the installation, if it is SAP Commerce
 * @param unit the service that runs it, if there is one
 * @param service the same on Windows
 * @param homes where Tomcat's own jars may be, the likeliest first
 */
record ServerLayout(
        Path folder,
        @Nullable SapTree sap,
        @Nullable SystemdUnit unit,
        @Nullable WindowsService service,
        List<Path> homes) {
    private static final String SERVER_XML = "conf/server.xml";

    /** Where Tomcat's jars cannot be found, its default {@code web.xml} tells the version. */
    private static final Pattern SERVLET_4_OR_LATER = Pattern.compile("/web-app_[4-9]_\\d\\.xsd");

    /** In an SAP tree, any folder leads to {@code config/tomcat}, because {@code ant server} overwrites the deployed Tomcat. */
    static ServerLayout of(Path given, Map<String, String> variables) {
        return of(given, variables, new PackagedTomcats(Path.of("/")));
    }

    static ServerLayout of(Path given, Map<String, String> variables, PackagedTomcats packages) {
        Path start = given.toAbsolutePath().normalize();
        if (!Files.exists(start)) {
            throw new CatbellException(
                    given + " does not exist. Name Tomcat's folder, or SAP Commerce's 'hybris' folder.");
        }
        Path tomcat = Stream.iterate(start, Objects::nonNull, Path::getParent)
                .limit(start.endsWith(SERVER_XML) ? 3 : start.endsWith("conf") || start.endsWith("bin") ? 2 : 1)
                .filter(folder -> Files.isRegularFile(folder.resolve(SERVER_XML)))
                .findFirst()
                .or(() -> packages.baseAround(start))
                .orElse(null);
        SapTree sap = SapTree.around(start).orElse(null);
        if (sap != null
                && (tomcat == null || tomcat.startsWith(sap.platform()) || tomcat.startsWith(sap.config(variables)))) {
            ServerLayout layout = new ServerLayout(
                    sap.config(variables).resolve("tomcat"),
                    sap,
                    null,
                    serviceOf(sap.platform().resolve("tomcat")),
                    List.of(sap.platform().resolve("tomcat")));
            if (!Files.isRegularFile(layout.serverXml())) {
                throw new CatbellException(layout.serverXml() + " does not exist yet. Run 'ant' once in "
                        + sap.platform() + " to create the config folder.");
            }
            return layout;
        }
        if (tomcat == null) {
            throw new CatbellException(
                    given
                            + " has neither conf/server.xml nor bin/platform. Name Tomcat's folder, or SAP Commerce's 'hybris' folder.");
        }
        List<Path> homes = new ArrayList<>(List.of(tomcat));
        packages.homesOf(tomcat).forEach(homes::add);
        Optional.ofNullable(variables.get("CATALINA_HOME")).map(Path::of).ifPresent(homes::add);
        return new ServerLayout(tomcat, null, packages.unitOf(tomcat).orElse(null), serviceOf(tomcat), homes);
    }

    Path serverXml() {
        return folder.resolve(SERVER_XML);
    }

    Path lib() {
        return folder.resolve("lib");
    }

    /** Whether this Tomcat is known to understand {@code optional="true"}, which came with 9. */
    boolean knowsOptional() {
        return homes.stream()
                .map(home -> home.resolve("lib/catalina.jar"))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(ServerLayout::hasOptionalListener)
                .orElseGet(() -> SERVLET_4_OR_LATER
                        .matcher(ProcFolder.read(folder.resolve("conf/web.xml")))
                        .find());
    }

    boolean mayEdit() {
        return Files.isWritable(serverXml())
                && Files.isWritable(folder.resolve("conf"))
                && Files.isWritable(Files.exists(lib()) ? lib() : folder);
    }

    /** Says how to stop it, for a sentence that goes on. */
    String stopStep() {
        return service == null
                ? "Stop the server first"
                : "Stop the server first, with 'net stop " + ShellText.forPasting(service.name())
                        + "' as an administrator";
    }

    String nextStep() {
        if (service != null && sap == null) {
            String name = ShellText.forPasting(service.name());
            return "Restart Tomcat, as an administrator: 'net stop " + name + "', then 'net start " + name + "'.";
        }
        if (unit != null) {
            return "Restart Tomcat: sudo systemctl restart " + unit.name();
        }
        return sap == null
                ? "Restart Tomcat."
                : "Run 'ant server' in " + sap.platform() + ". It restarts a server that is running.";
    }

    private static @Nullable WindowsService serviceOf(Path base) {
        return WindowsService.all().stream()
                .filter(service -> Folders.real(service.base()).equals(Folders.real(base)))
                .findFirst()
                .orElse(null);
    }

    private static boolean hasOptionalListener(Path catalinaJar) {
        try (ZipFile jar = new ZipFile(catalinaJar.toFile())) {
            return jar.getEntry("org/apache/catalina/startup/ListenerCreateRule.class") != null;
        } catch (IOException unreadable) {
            return false;
        }
    }
}

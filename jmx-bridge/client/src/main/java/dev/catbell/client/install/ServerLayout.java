package dev.catbell.client.install;

import dev.catbell.common.CatbellException;
import dev.catbell.common.sap.SapTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Where a server takes the listener from.
 *
 * @param folder has {@code conf/server.xml} and {@code lib}
 * @param sap the installation, if it is SAP Commerce
 */
record ServerLayout(Path folder, @Nullable SapTree sap) {
    private static final String SERVER_XML = "conf/server.xml";

    /** In an SAP tree, any folder leads to {@code config/tomcat}, because {@code ant server} overwrites the deployed Tomcat. */
    static ServerLayout of(Path given, Map<String, String> variables) {
        Path start = given.toAbsolutePath().normalize();
        if (!Files.exists(start)) {
            throw new CatbellException(
                    given + " does not exist. Name Tomcat's folder, or SAP Commerce's 'hybris' folder.");
        }
        Path tomcat = Stream.iterate(start, Objects::nonNull, Path::getParent)
                .limit(start.endsWith(SERVER_XML) ? 3 : start.endsWith("conf") || start.endsWith("bin") ? 2 : 1)
                .filter(folder -> Files.isRegularFile(folder.resolve(SERVER_XML)))
                .findFirst()
                .orElse(null);
        SapTree sap = SapTree.around(start).orElse(null);
        if (sap != null
                && (tomcat == null || tomcat.startsWith(sap.platform()) || tomcat.startsWith(sap.config(variables)))) {
            ServerLayout layout = new ServerLayout(sap.config(variables).resolve("tomcat"), sap);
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
        return new ServerLayout(tomcat, null);
    }

    Path serverXml() {
        return folder.resolve(SERVER_XML);
    }

    Path lib() {
        return folder.resolve("lib");
    }

    /** Whether this Tomcat is known to understand {@code optional="true"}, which came with 9. */
    boolean knowsOptional(Map<String, String> variables) {
        Stream<Path> homes = sap != null
                ? Stream.of(sap.platform().resolve("tomcat"))
                : Stream.concat(
                        Stream.of(folder),
                        Stream.ofNullable(variables.get("CATALINA_HOME")).map(Path::of));
        return homes.map(home -> home.resolve("lib/catalina.jar"))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(ServerLayout::hasOptionalListener)
                .orElse(false);
    }

    String nextStep() {
        return sap == null
                ? "Restart Tomcat."
                : "Run 'ant server' in " + sap.platform() + ". It restarts a server that is running.";
    }

    private static boolean hasOptionalListener(Path catalinaJar) {
        try (ZipFile jar = new ZipFile(catalinaJar.toFile())) {
            return jar.getEntry("org/apache/catalina/startup/ListenerCreateRule.class") != null;
        } catch (IOException unreadable) {
            return false;
        }
    }
}

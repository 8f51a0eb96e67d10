package dev.catbell.testkit;

import dev.catbell.testkit.standin.StandInMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.management.JMException;
import javax.management.JMX;
import javax.management.ObjectName;

/**
 * A stand-in for SAP Commerce, written from its public facts alone: the real class names, one platform loader between
 * Tomcat and the webapps, a master tenant, cache regions and the Tanuki wrapper's way of starting Tomcat.
 *
 * <p>The node has the cluster id 7 (system property {@code standin.cluster.id}) and the groups {@code storefront} and
 * {@code api}. Its webapps start side by side: {@code /hac} is {@link TestWebapp#LOG4J} on the platform's Log4j, which
 * writes to {@code log("platform")}, and {@code /occ} is {@link TestWebapp#SHOP} on the tenant's config.
 */
public final class SapStandIn {
    private static final String LOCAL_PROPERTIES = "hybris/config/local.properties";

    private SapStandIn() {}

    /** A server with both webapps, for Tomcat 9 or 10.1. The listener is added as on any other. */
    public static TomcatBuilder on(Distribution distribution) {
        return withoutTenant(distribution).prepare(tomcat -> {
            addWebapp(tomcat, "occ", TestWebapp.SHOP, distribution);
            tomcat.edit(
                    "hybris/bin/modules/occ/web/WEB-INF/web.xml",
                    xml -> xml.replace(
                            "<absolute-ordering/>", "<absolute-ordering/>" + Kit.template("sap-root-context.xml")));
        });
    }

    /** A server with {@code /hac} alone, so that nothing starts the tenant. */
    public static TomcatBuilder withoutTenant(Distribution distribution) {
        return TestTomcat.of(distribution)
                .jvmOptions("-Dtestkit.main=org.tanukisoftware.wrapper.WrapperSimpleApp")
                .prepare(tomcat -> {
                    layOut(tomcat.base(), distribution);
                    tomcat.edit(
                            "conf/server.xml",
                            xml -> xml.replace("autoDeploy=\"true\"", "autoDeploy=\"false\" startStopThreads=\"0\""));
                    addWebapp(tomcat, "hac", TestWebapp.LOG4J, distribution);
                });
    }

    /** A preparation that adds lines to {@code local.properties}. */
    public static Consumer<TestTomcat> localProperties(String... lines) {
        return tomcat -> tomcat.edit(LOCAL_PROPERTIES, text -> text + String.join("\n", lines) + "\n");
    }

    /** A preparation that unpacks an extension into {@code bin/custom}. */
    public static Consumer<TestTomcat> extension(Path zip) {
        return tomcat -> {
            try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
                for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                    Path target = tomcat.base().resolve("hybris/bin/custom").resolve(entry.getName());
                    Files.createDirectories(entry.isDirectory() ? target : target.getParent());
                    if (!entry.isDirectory()) {
                        Files.copy(in, target);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** Looks into a running stand-in. */
    public static StandInMXBean inspect(TestTomcat tomcat) {
        try {
            return JMX.newMXBeanProxy(tomcat.jmx(), new ObjectName(StandInMXBean.NAME), StandInMXBean.class);
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void layOut(Path base, Distribution distribution) {
        Kit.copyPackage("org.tanukisoftware", base.resolve("bin/classes"));
        Kit.copyPackage("de.hybris.tomcat", base.resolve("lib"));
        Kit.copyPackage("de.hybris.bootstrap", base.resolve("lib"));
        Path core = base.resolve("hybris/bin/platform/ext/core");
        Kit.copyPackage("de.hybris.platform", core.resolve("classes"));
        Kit.copyPackage(StandInMXBean.class.getPackageName(), core.resolve("classes"));
        Stream.of(TestWebapp.LOG4J, TestWebapp.SHOP)
                .flatMap(webapp -> webapp.libraries(distribution).stream())
                .forEach(set -> Folders.copy(Kit.folder(set), core.resolve("lib")));
        Folders.write(
                core.resolve("resources/log4j2.xml"), Kit.template("log4j2.xml").replace("@NAME@", "platform"));
        Folders.write(
                core.resolve("resources/log4j2.component.properties"),
                "log4j2.contextSelector=de.hybris.platform.util.logging.log4j2.HybrisClassLoaderContextSelector\n");
        Folders.write(base.resolve(LOCAL_PROPERTIES), Kit.template("sap-local.properties"));
    }

    private static void addWebapp(TestTomcat tomcat, String name, TestWebapp webapp, Distribution distribution) {
        Path folder = tomcat.base().resolve("hybris/bin/modules/" + name + "/web");
        webapp.writeWithoutLibraries(folder, distribution);
        Stream.of("META-INF", "WEB-INF/classes/log4j2.xml").forEach(own -> Folders.delete(folder.resolve(own)));
        String context = Kit.template("sap-context.xml").replace("@NAME@", name);
        tomcat.edit("conf/server.xml", xml -> xml.replace("</Host>", context + "</Host>"));
    }
}

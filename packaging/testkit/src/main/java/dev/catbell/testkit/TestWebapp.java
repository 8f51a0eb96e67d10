package dev.catbell.testkit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Ready webapps, for every {@link Distribution}.
 *
 * <p>All but {@link #BROKEN} and {@link #SHOP} answer {@code /property?key=K} with a system property. The two logging
 * ones write {@code LEVEL logger message} to {@link TestTomcat#log}, at INFO, and answer:
 *
 * <ul>
 *   <li>{@code /log?message=M}: one line at each level from TRACE to ERROR from the static loggers {@code
 *       com.shop.cart.CartService}, {@code com.shop.search.SearchService} and {@code com.shop.audit.Trail} (WARN, not
 *       additive, with a threshold of INFO), and from JUL's {@code com.shop.legacy.Importer}, which writes to {@link
 *       TestTomcat#console}
 *   <li>{@code /fail?message=M}: an error with a stack trace
 *   <li>{@code /debug?message=M}: one line at DEBUG from the cart service
 *   <li>{@code /escape?message=M}: throws; {@code /rethrow?message=M} logs its exception first
 *   <li>{@code /storm?count=N}: so many errors from one place, each with a new message
 *   <li>{@code /flood?lines=N}: so many lines at INFO
 *   <li>{@code /reconfigure}: reads {@code WEB-INF/classes/log4j2.xml} or {@code logback.xml} again
 *   <li>{@code /filtered}: whether the back end has a filter that it asks about every log statement
 * </ul>
 */
public enum TestWebapp {
    /** Has no library. */
    PLAIN,
    /** Brings its own Log4j 2. */
    LOG4J,
    /** Brings its own Logback. */
    LOGBACK,
    /** Fails to start. */
    BROKEN,
    /** Starts, but its load-on-startup servlet fails. */
    BROKEN_SERVLET,
    /** Its start waits for {@link TestTomcat#openGate}. */
    GATED,
    /**
     * Spring MVC under {@code /v2}, with the restrictions prefix {@code shop} and the file {@code shop.properties}. Its
     * operations are {@code getProduct} and {@code deleteProduct} on {@code /products/{code}}, {@code getCart} on
     * {@code /carts/{id}}, {@code getLegacyExport} on {@code /export} (disabled), {@code stockUsingGET} on {@code
     * /stock/{code}} (asynchronous), {@code getProperty} on {@code /property?key=K} and {@code getApiDocs} on {@code
     * /api-docs}. It has the caches {@code products} (Caffeine), {@code countries} (a map) and {@code prices} (JCache),
     * the actions {@code Catalog.reindex} and {@code Catalog.block}, and the file {@code /app.3f9a1c2b.js}.
     */
    SHOP;

    private static final String PACKAGE = "dev.catbell.testkit.webapps.";

    /** Lays the webapp out, unpacked, in a folder of its name. */
    public void writeTo(Path folder, Distribution tomcat) {
        writeWithoutLibraries(folder, tomcat);
        libraries(tomcat).forEach(set -> Folders.copy(Kit.folder(set), folder.resolve("WEB-INF/lib")));
    }

    List<String> libraries(Distribution tomcat) {
        return switch (this) {
            case LOG4J -> List.of("log4j");
            case LOGBACK -> List.of("logback");
            case SHOP -> List.of("shop", tomcat.jakarta() ? "spring6" : "spring5");
            default -> List.of();
        };
    }

    void writeWithoutLibraries(Path folder, Distribution tomcat) {
        Path classes = folder.resolve("WEB-INF/classes");
        Folders.write(folder.resolve("META-INF/context.xml"), Kit.template("context.xml"));
        Folders.write(
                folder.resolve("WEB-INF/web.xml"),
                descriptor().replace("@API@", tomcat.jakarta() ? "Jakarta" : "Javax"));
        Kit.copyPackage(PACKAGE + (this == SHOP ? "shop" : "probe"), classes);
        settingsFile()
                .ifPresent(name -> Folders.write(
                        classes.resolve(name),
                        Kit.template(name).replace("@NAME@", String.valueOf(folder.getFileName()))));
        if (this == SHOP) {
            Folders.write(folder.resolve("app.3f9a1c2b.js"), "console.log('shop');\n");
        }
    }

    private Optional<String> settingsFile() {
        return switch (this) {
            case LOG4J -> Optional.of("log4j2.xml");
            case LOGBACK -> Optional.of("logback.xml");
            case SHOP -> Optional.of("shop.properties");
            default -> Optional.empty();
        };
    }

    private String descriptor() {
        return switch (this) {
            case PLAIN -> probing("Probe");
            case LOG4J -> probing("Log4jProbe");
            case LOGBACK -> probing("LogbackProbe");
            case GATED -> probing("GatedProbe");
            case BROKEN_SERVLET -> probing("MissingProbe");
            case BROKEN -> Kit.template("broken-web.xml");
            case SHOP -> Kit.template("shop-web.xml");
        };
    }

    private static String probing(String probe) {
        return Kit.template("probe-web.xml").replace("@PROBE@", "probe." + probe);
    }
}

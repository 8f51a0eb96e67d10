package dev.catbell.listener.stacks;

import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.catalina.WebResourceRoot;

/** Tells an application's own classes from those of the JDK, of Tomcat and of libraries. Any thread may ask. */
public final class ApplicationClasses {
    /** For a thread that works for no webapp, or for one whose files cannot be read yet. */
    public static final ApplicationClasses UNKNOWN = new ApplicationClasses(Set.of());

    private static final int DEEPEST_FOLDER = 4;
    private static final int MOST_REMEMBERED = 5000;
    private static final List<String> RUNTIME = List.of(
            "java.", "javax.", "jakarta.", "jdk.", "sun.", "com.sun.", "dev.catbell.listener.", "dev.catbell.relay.");
    private static final List<String> TOMCAT = List.of(
            "org.apache.catalina.",
            "org.apache.coyote.",
            "org.apache.jasper.",
            "org.apache.juli.",
            "org.apache.naming.",
            "org.apache.tomcat.");
    private static final List<String> LIBRARIES =
            Stream.of("""
            antlr ch.qos com.amazonaws com.atomikos com.ctc com.fasterxml com.github.benmanes com.google com.hazelcast com.ibm
            com.lmax com.mchange com.microsoft com.mongodb com.mysql com.sap com.thoughtworks com.zaxxer de.hybris dev.catbell.demo
            dev.catbell.common dev.catbell.occ freemarker graphql groovy
            io.github.classgraph io.grpc io.lettuce io.micrometer io.netty io.opentelemetry io.swagger javassist kotlin liquibase
            net.bytebuddy net.sf okhttp3 okio oracle org.antlr org.apache org.aspectj org.bouncycastle org.codehaus org.drools
            org.eclipse org.ehcache org.elasticsearch org.flywaydb org.glassfish org.h2 org.hibernate org.hsqldb org.infinispan
            org.jboss org.jgroups org.jooq org.jvnet org.mariadb org.mybatis org.objectweb org.postgresql org.quartz org.redisson
            org.reflections org.slf4j org.springdoc org.springframework org.tanukisoftware org.thymeleaf org.xml org.yaml org.zkoss
            reactor redis scala software.amazon springfox tools.jackson""".split("\\s+")).map(name -> name + ".").toList();

    private final Set<String> ownPackages;
    private final Map<String, Origin> origins = new ConcurrentHashMap<>();

    /** Whose a class is. */
    public enum Origin {
        /** In a package of {@code WEB-INF/classes}. */
        OWN,
        /** In no known library, and so probably in one of the application's own jars. */
        PROBABLY_OWN,
        LIBRARY,
        SPRING,
        TOMCAT,
        /** The JDK's, or generated. */
        RUNTIME;

        public boolean isApplication() {
            return this == OWN || this == PROBABLY_OWN;
        }
    }

    /** Each package is given with a dot at its end. */
    public ApplicationClasses(Set<String> ownPackages) {
        this.ownPackages = ownPackages;
    }

    public static ApplicationClasses of(WebResourceRoot resources) {
        Set<String> packages = new HashSet<>();
        addPackages(resources, "", packages);
        return new ApplicationClasses(packages);
    }

    /** Those of all running webapps together, for a thread that may work for any of them. */
    public static ApplicationClasses of(Scopes scopes) {
        Set<String> packages = new HashSet<>();
        for (Scope webapp : scopes.webapps()) {
            try {
                packages.addAll(webapp.attachment(
                                ApplicationClasses.class,
                                () -> of(webapp.context().getResources()))
                        .ownPackages);
            } catch (RuntimeException stoppedMeanwhile) {
                // Its classes are still told by not being any library's.
            }
        }
        return new ApplicationClasses(packages);
    }

    /** The application's frame in a request or a job. A filter that has passed the request on is none. */
    public Optional<StackTraceElement> ownFrame(StackTraceElement[] stack) {
        return ownFrame(stack, Frames::passesRequestOn);
    }

    /**
     * The innermost frame that is the application's, or failing that, probably is.
     *
     * @param handsOver tells a frame beyond which the application's code only set a framework going
     */
    public Optional<StackTraceElement> ownFrame(StackTraceElement[] stack, Predicate<StackTraceElement> handsOver) {
        StackTraceElement probablyOwn = null;
        for (StackTraceElement frame : stack) {
            Origin origin = originOf(frame.getClassName());
            if (origin == Origin.OWN) {
                return Optional.of(frame);
            }
            if (origin == Origin.PROBABLY_OWN && probablyOwn == null) {
                probablyOwn = frame;
            }
            if (handsOver.test(frame)) {
                break;
            }
        }
        return Optional.ofNullable(probablyOwn);
    }

    /** The shared {@link #UNKNOWN} remembers no answers. */
    public Origin originOf(String className) {
        return this == UNKNOWN || origins.size() > MOST_REMEMBERED
                ? lookUp(className)
                : origins.computeIfAbsent(className, this::lookUp);
    }

    private Origin lookUp(String className) {
        if (className.contains("$$") || className.contains("$Proxy") || startsWithAny(className, RUNTIME)) {
            return Origin.RUNTIME;
        }
        if (startsWithAny(className, ownPackages)) {
            return Origin.OWN;
        }
        if (className.startsWith("org.springframework.")) {
            return Origin.SPRING;
        }
        if (startsWithAny(className, TOMCAT)) {
            return Origin.TOMCAT;
        }
        return startsWithAny(className, LIBRARIES) ? Origin.LIBRARY : Origin.PROBABLY_OWN;
    }

    static boolean startsWithAny(String text, Collection<String> beginnings) {
        for (String beginning : beginnings) {
            if (text.startsWith(beginning)) {
                return true;
            }
        }
        return false;
    }

    /** Goes down to a domain such as {@code com.shop}, which the application's own jars share, unless a library has it too. */
    private static void addPackages(WebResourceRoot resources, String name, Set<String> packages) {
        int depth = name.length() - name.replace(".", "").length();
        String[] children = resources.list("/WEB-INF/classes/" + name.replace('.', '/'));
        boolean hasClasses = Stream.of(children).anyMatch(child -> child.endsWith(".class"));
        boolean shared =
                startsWithAny(name, LIBRARIES) || LIBRARIES.stream().anyMatch(library -> library.startsWith(name));
        if (depth > 0 && (hasClasses || (depth >= 2 && !shared))) {
            // A patched copy of one of Spring's classes does not make all of Spring the application's.
            if (!name.startsWith("org.springframework.") || name.startsWith("org.springframework.samples.")) {
                packages.add(name);
            }
        } else if (depth < DEEPEST_FOLDER) {
            Stream.of(children)
                    .filter(child -> child.matches("[a-z_]\\w*"))
                    .forEach(child -> addPackages(resources, name + child + ".", packages));
        }
    }
}

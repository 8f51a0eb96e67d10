package dev.catbell.listener.stacks;

import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.catalina.WebResourceRoot;

/**
 * Tells an application's own classes from all others, by where they lie. A name only tells which of the others a class
 * is. Any thread may ask.
 */
public final class ApplicationClasses {
    /** Jasper compiles the application's JSPs into this package. */
    private static final String COMPILED_PAGES = "org.apache.jsp.";

    private static final List<String> RUNTIME = List.of(
            "java.", "javax.", "jakarta.", "jdk.", "sun.", "com.sun.", "dev.catbell.listener.", "dev.catbell.relay.");
    private static final List<String> TOMCAT = List.of(
            "org.apache.catalina.",
            "org.apache.coyote.",
            "org.apache.jasper.",
            "org.apache.juli.",
            "org.apache.naming.",
            "org.apache.tomcat.");

    private final Predicate<String> isOwn;

    /** Whose a class is. */
    public enum Origin {
        OWN,
        LIBRARY,
        SPRING,
        TOMCAT,
        /** The JDK's, or generated. */
        RUNTIME
    }

    public ApplicationClasses(Predicate<String> isOwn) {
        this.isOwn = isOwn;
    }

    /**
     * Those of an application that embeds Tomcat, of SAP Commerce's custom extensions and of all running webapps. Each
     * scope's files are listed once, so later calls are cheap.
     */
    public static ApplicationClasses of(Scopes scopes) {
        List<OwnClasses> places = new ArrayList<>();
        for (Scope scope : scopes.all()) {
            try {
                places.add(scope.attachment(OwnClasses.class, () -> find(scope, scopes.ownJars())));
            } catch (IllegalStateException stoppedMeanwhile) {
                // None of its code runs any more.
            }
        }
        return new ApplicationClasses(name -> isInAny(name, places));
    }

    /** Like {@link #of(Scopes)}, with those of a webapp that is starting and whose loader has started. */
    public static ApplicationClasses of(Scopes scopes, WebResourceRoot starting) {
        return new ApplicationClasses(
                of(scopes).isOwn.or(OwnClassFinder.inWebapp(starting, scopes.ownJars())::contains));
    }

    /** The application's frame in a request or a job. A filter that has passed the request on is none. */
    public Optional<StackTraceElement> ownFrame(StackTraceElement[] stack) {
        return ownFrame(stack, Frames::passesRequestOn);
    }

    /**
     * The innermost frame that is the application's.
     *
     * @param handsOver tells a frame beyond which the application's code only set a framework going
     */
    public Optional<StackTraceElement> ownFrame(StackTraceElement[] stack, Predicate<StackTraceElement> handsOver) {
        for (StackTraceElement frame : stack) {
            if (isOwn(frame.getClassName())) {
                return Optional.of(frame);
            }
            if (handsOver.test(frame)) {
                break;
            }
        }
        return Optional.empty();
    }

    public boolean isOwn(String className) {
        return !isGenerated(className) && (className.startsWith(COMPILED_PAGES) || isOwn.test(className));
    }

    public Origin originOf(String className) {
        if (isOwn(className)) {
            return Origin.OWN;
        }
        if (isGenerated(className) || startsWithAny(className, RUNTIME)) {
            return Origin.RUNTIME;
        }
        if (className.startsWith("org.springframework.")) {
            return Origin.SPRING;
        }
        return startsWithAny(className, TOMCAT) ? Origin.TOMCAT : Origin.LIBRARY;
    }

    static boolean startsWithAny(String text, Collection<String> beginnings) {
        for (String beginning : beginnings) {
            if (text.startsWith(beginning)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isGenerated(String className) {
        return className.contains("$$") || className.contains("$Proxy") || className.contains("$HibernateProxy");
    }

    private static boolean isInAny(String className, List<OwnClasses> places) {
        for (OwnClasses place : places) {
            if (place.contains(className)) {
                return true;
            }
        }
        return false;
    }

    private static OwnClasses find(Scope scope, List<String> namedJars) {
        if (scope.isWebapp()) {
            WebResourceRoot resources = scope.context().getResources();
            return resources == null ? new OwnClasses.Builder().build() : OwnClassFinder.inWebapp(resources, namedJars);
        }
        if (!scope.isOutermost()) {
            return OwnClassFinder.inPlatform(scope.loader(), namedJars);
        }
        // A Tomcat that runs by itself has only its launcher on the class path.
        boolean embedded =
                scope.name().equals(Scopes.APPLICATION) || scope.loader().equals(ClassLoader.getSystemClassLoader());
        return OwnClassFinder.onClassPath(
                embedded ? System.getProperty("java.class.path", "") : "",
                System.getProperty("sun.java.command", ""),
                namedJars);
    }
}

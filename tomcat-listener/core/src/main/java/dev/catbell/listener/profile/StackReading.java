package dev.catbell.listener.profile;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.listener.host.Scopes;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one sampled stack says.
 *
 * @param method see {@link StartCause#method}
 * @param waiting whether the thread was not computing
 */
public record StackReading(String method, boolean own, WorkKind kind, boolean waiting) {
    private static final List<String> DATABASES = List.of(
            "org.h2.",
            "org.hsqldb.",
            "org.postgresql.",
            "org.mariadb.",
            "com.mysql.",
            "oracle.jdbc.",
            "com.sap.db.",
            "com.microsoft.sqlserver.",
            "com.ibm.db2.",
            "com.mongodb.",
            "org.apache.derby.",
            "org.sqlite.",
            "com.zaxxer.hikari.",
            "org.apache.tomcat.jdbc.",
            "org.apache.tomcat.dbcp.",
            "org.apache.commons.dbcp",
            "java.sql.");
    private static final List<String> CONNECTORS = List.of("org.apache.tomcat.util.net.", "org.apache.coyote.");
    private static final List<String> SOCKETS = List.of(
            "sun.nio.ch.Net",
            "sun.nio.ch.Socket",
            "sun.nio.ch.NioSocket",
            "sun.nio.ch.Selector",
            "sun.nio.ch.Datagram",
            "java.net.InetAddress",
            "java.net.Socket",
            "jdk.internal.net.http.");

    /** The innermost frame comes first. */
    static StackReading of(StackTraceElement[] stack, Thread.State state, ApplicationClasses classes) {
        boolean onSocket = isOnSocket(stack, state);
        WorkKind kind = kindOf(stack, state, onSocket);
        boolean waiting = state != Thread.State.RUNNABLE || onSocket;
        StackTraceElement probablyOwn = null;
        StackTraceElement library = null;
        String framework = null;
        for (StackTraceElement frame : stack) {
            ApplicationClasses.Origin origin = classes.originOf(frame.getClassName());
            if (origin == ApplicationClasses.Origin.OWN) {
                return new StackReading(nameOf(frame), true, kind, waiting);
            }
            if (origin == ApplicationClasses.Origin.PROBABLY_OWN && probablyOwn == null) {
                probablyOwn = frame;
            } else if (origin == ApplicationClasses.Origin.LIBRARY) {
                library = frame;
            } else if (origin == ApplicationClasses.Origin.SPRING) {
                framework = "Spring";
            }
            if (handsOverControl(frame)) {
                break;
            }
        }
        if (probablyOwn != null) {
            return new StackReading(nameOf(probablyOwn), true, kind, waiting);
        }
        return new StackReading(
                library != null ? nameOf(library) : requireNonNullElse(framework, Scopes.TOMCAT), false, kind, waiting);
    }

    /** A lambda is named after the method that it is written in. */
    static String nameOf(StackTraceElement frame) {
        String method = frame.getMethodName();
        if (method.startsWith("lambda$") && method.lastIndexOf('$') > "lambda$".length()) {
            method = method.substring("lambda$".length(), method.lastIndexOf('$'));
        }
        return frame.getClassName() + "." + method;
    }

    /** Below such a frame, the application's code only set the framework going, as a {@code main} method does. */
    private static boolean handsOverControl(StackTraceElement frame) {
        return switch (frame.getMethodName()) {
            case "createBean" -> frame.getClassName().startsWith("org.springframework.beans.");
            case "refresh" -> frame.getClassName().startsWith("org.springframework.context.");
            case "run" -> frame.getClassName().equals("org.springframework.boot.SpringApplication");
            case "start", "init" -> frame.getClassName().equals("org.apache.catalina.util.LifecycleBase");
            default -> false;
        };
    }

    /** A thread in a socket call counts as runnable, so the JDK's frames at the top of the stack decide. */
    public static boolean isOnSocket(StackTraceElement[] stack, Thread.State state) {
        if (stack.length == 0 || (state == Thread.State.RUNNABLE && !stack[0].isNativeMethod())) {
            return false;
        }
        for (StackTraceElement frame : stack) {
            if (frame.getModuleName() == null || loadsAClass(frame)) {
                return false;
            }
            if (ApplicationClasses.startsWithAny(frame.getClassName(), SOCKETS)) {
                return true;
            }
        }
        return false;
    }

    /** Whether Tomcat serves a request on this stack. */
    public static boolean servesRequest(StackTraceElement[] stack) {
        return Stream.of(stack)
                .anyMatch(frame -> frame.getClassName().equals("org.apache.catalina.connector.CoyoteAdapter")
                        && (frame.getMethodName().equals("service")
                                || frame.getMethodName().equals("asyncDispatch")));
    }

    /** Whether the innermost frame outside the JDK is a connector's, as when a request is read or its reply written. */
    public static boolean isInConnector(StackTraceElement[] stack) {
        for (StackTraceElement frame : stack) {
            if (frame.getModuleName() == null) {
                return ApplicationClasses.startsWithAny(frame.getClassName(), CONNECTORS);
            }
        }
        return false;
    }

    /** Whether a database's driver or a pool is among the frames. */
    public static boolean isInDatabaseCall(StackTraceElement[] stack) {
        return Stream.of(stack).anyMatch(frame -> ApplicationClasses.startsWithAny(frame.getClassName(), DATABASES));
    }

    private static WorkKind kindOf(StackTraceElement[] stack, Thread.State state, boolean onSocket) {
        boolean computing = state == Thread.State.RUNNABLE && !onSocket;
        for (StackTraceElement frame : stack) {
            String type = frame.getClassName();
            if (ApplicationClasses.startsWithAny(type, DATABASES)) {
                return WorkKind.DATABASE;
            }
            if (computing && loadsAClass(frame)) {
                return WorkKind.CLASS_LOADING;
            }
            if (scansJars(frame)) {
                return WorkKind.SCANNING;
            }
            if (computing
                    && (type.startsWith("org.springframework.beans.")
                            || type.startsWith("org.springframework.context."))) {
                return WorkKind.SPRING_BEANS;
            }
        }
        if (onSocket) {
            return WorkKind.NETWORK;
        }
        if (computing) {
            return WorkKind.OTHER;
        }
        return stack.length > 0 && stack[0].getMethodName().startsWith("sleep") ? WorkKind.SLEEP : WorkKind.LOCKS;
    }

    private static boolean loadsAClass(StackTraceElement frame) {
        return frame.getMethodName().equals("loadClass");
    }

    /** Whether a frame does work that Tomcat repeats for each jar which is not on its list of those to skip. */
    static boolean scansJars(StackTraceElement frame) {
        return switch (frame.getClassName()) {
            case "org.apache.tomcat.util.scan.StandardJarScanner" ->
                frame.getMethodName().equals("process");
            case "org.apache.catalina.startup.ContextConfig" ->
                frame.getMethodName().equals("processAnnotations")
                        || frame.getMethodName().equals("processResourceJARs");
            default -> false;
        };
    }
}

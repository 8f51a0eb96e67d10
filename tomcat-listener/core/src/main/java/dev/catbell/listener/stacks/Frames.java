package dev.catbell.listener.stacks;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.threads.LibraryWork;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What frames tell by their names. A stack has its innermost frame first. */
public final class Frames {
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

    private Frames() {}

    /** A frame without its loader and module, as an IDE's console can link it. */
    public static String text(StackTraceElement frame) {
        return frame.isNativeMethod()
                ? frame.getClassName() + "." + frame.getMethodName() + "(Native Method)"
                : inSource(frame);
    }

    /** A frame with its file, even if it is native. The ids of exception groups are made from this form. */
    public static String inSource(StackTraceElement frame) {
        String file = requireNonNullElse(frame.getFileName(), "Unknown Source");
        return frame.getClassName() + "." + frame.getMethodName() + "(" + file
                + (frame.getLineNumber() > 0 ? ":" + frame.getLineNumber() : "") + ")";
    }

    public static boolean loadsAClass(StackTraceElement frame) {
        return frame.getMethodName().equals("loadClass");
    }

    /** Whether a frame is that of a database's driver or of a pool. */
    public static boolean isOfDatabase(StackTraceElement frame) {
        return ApplicationClasses.startsWithAny(frame.getClassName(), DATABASES)
                || (frame.getMethodName().startsWith("execute")
                        && frame.getClassName().endsWith("Statement"))
                || getsAConnection(frame);
    }

    static boolean passesRequestOn(StackTraceElement frame) {
        return frame.getMethodName().equals("doFilter") && LibraryWork.passesRequestOn(nameOf(frame));
    }

    /** What the libraries on a stack are doing, in words; empty where no frame tells. */
    public static Optional<String> workOn(StackTraceElement[] stack) {
        int outermost = 0;
        while (outermost < stack.length && !passesRequestOn(stack[outermost])) {
            outermost++;
        }
        LibraryWork work = LibraryWork.UNKNOWN;
        for (int index = outermost - 1; index >= 0; index--) {
            work = work.enter(nameOf(stack[index]));
        }
        return work.words();
    }

    /** Whether a frame takes a connection from a data source or a driver, or checks one, whichever library has it. */
    static boolean getsAConnection(StackTraceElement frame) {
        String type = frame.getClassName();
        return switch (frame.getMethodName()) {
            case "getConnection" -> type.contains("DataSource") || type.equals("java.sql.DriverManager");
            case "connect" -> type.endsWith("Driver");
            case "isValid" -> type.contains("Connection");
            default -> false;
        };
    }

    private static String nameOf(StackTraceElement frame) {
        return frame.getClassName() + "." + frame.getMethodName();
    }

    /** A thread in a socket call counts as runnable, so the JDK's frames at the top of the stack decide. */
    static boolean isOnSocket(StackTraceElement[] stack, Thread.State state) {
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
    static boolean servesRequest(StackTraceElement[] stack) {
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
}

package dev.catbell.listener.profile;

import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.stacks.Activity;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.Frames;
import java.util.Optional;

/**
 * What one sampled stack says about a start.
 *
 * @param method see {@link StartCause#method}
 * @param waiting whether the thread was not computing
 */
record StackReading(String method, boolean own, WorkKind kind, boolean waiting) {
    private static final int LONGEST_BEAN = 100;

    /** The innermost frame comes first. */
    static StackReading of(StackTraceElement[] stack, Activity activity, ApplicationClasses classes) {
        // A start that is in native code mostly reads its jars.
        boolean waiting = activity != Activity.COMPUTING && activity != Activity.NATIVE;
        WorkKind kind = kindOf(stack, activity, waiting);
        Optional<StackTraceElement> own = classes.ownFrame(stack, StackReading::handsOverControl);
        return new StackReading(
                own.isPresent() ? nameOf(own.get()) : workerOf(stack, classes), own.isPresent(), kind, waiting);
    }

    /** Where none of the application's code runs, the bean that is being made says more than a library's method. */
    StackReading inBean(String bean) {
        // Dots would pass for those of a package. Spring names many beans after their classes.
        return own
                ? this
                : new StackReading(
                        "Bean " + ShownText.line(bean.substring(bean.lastIndexOf('.') + 1), LONGEST_BEAN),
                        false,
                        kind,
                        waiting);
    }

    /** The library's method that the framework called, or else the framework. */
    private static String workerOf(StackTraceElement[] stack, ApplicationClasses classes) {
        StackTraceElement library = null;
        String framework = Scopes.TOMCAT;
        for (StackTraceElement frame : stack) {
            ApplicationClasses.Origin origin = classes.originOf(frame.getClassName());
            if (origin == ApplicationClasses.Origin.LIBRARY) {
                library = frame;
            } else if (origin == ApplicationClasses.Origin.SPRING) {
                framework = "Spring";
            }
            if (handsOverControl(frame)) {
                break;
            }
        }
        return library == null ? framework : nameOf(library);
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

    private static WorkKind kindOf(StackTraceElement[] stack, Activity activity, boolean waiting) {
        boolean computing = !waiting;
        for (StackTraceElement frame : stack) {
            String type = frame.getClassName();
            if (Frames.isOfDatabase(frame)) {
                return WorkKind.DATABASE;
            }
            if (computing && Frames.loadsAClass(frame)) {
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
        if (activity.isOnSocket()) {
            return WorkKind.NETWORK;
        }
        if (computing) {
            return WorkKind.OTHER;
        }
        return activity == Activity.SLEEPING ? WorkKind.SLEEP : WorkKind.LOCKS;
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

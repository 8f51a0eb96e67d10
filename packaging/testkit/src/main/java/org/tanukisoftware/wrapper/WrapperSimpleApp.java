package org.tanukisoftware.wrapper;

import java.io.IOException;

/**
 * Stand-in for what the Tanuki wrapper does inside the JVM: its key is a system property, there is no input, and Tomcat
 * runs on a thread of the wrapper's while the main thread ends.
 */
public final class WrapperSimpleApp {
    private WrapperSimpleApp() {}

    public static void main(String[] arguments) throws IOException {
        System.setProperty("wrapper.key", "key-of-the-wrapper");
        System.in.close();
        new Thread(() -> runTomcat(arguments), "WrapperSimpleAppMain").start();
    }

    private static void runTomcat(String[] arguments) {
        try {
            Class.forName("org.apache.catalina.startup.Bootstrap")
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}

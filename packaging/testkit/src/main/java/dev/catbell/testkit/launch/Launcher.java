package dev.catbell.testkit.launch;

/** Runs Tomcat, and ends it should the test's JVM die without cleaning up. */
public final class Launcher {
    private static final int POLL_MILLIS = 1000;

    private Launcher() {}

    /** Takes the process id of the test's JVM. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        Thread guard = new Thread(() -> haltAfter(Long.parseLong(arguments[0])), "testkit-guard");
        guard.setDaemon(true);
        guard.start();
        Class.forName(System.getProperty("testkit.main", "org.apache.catalina.startup.Bootstrap"))
                .getMethod("main", String[].class)
                .invoke(null, (Object) new String[] {"start"});
    }

    private static void haltAfter(long owner) {
        try {
            do {
                Thread.sleep(POLL_MILLIS);
            } while (ProcessHandle.current()
                    .parent()
                    .filter(parent -> parent.pid() == owner)
                    .isPresent());
            Runtime.getRuntime().halt(1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

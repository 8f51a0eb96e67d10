package dev.catbell.gui.app;

import dev.catbell.client.Catbell;
import dev.catbell.common.CatbellException;
import java.nio.file.Path;

/** Opens the window as the command line does, for tests and benchmarks that need a process of its own.  */
public final class WindowMain {
    private WindowMain() {}

    public static void main(String[] arguments) {

        try {
            System.out.println(new DesktopWindow().open(Catbell.ofThisProcess(), null) ? "quit" : "shown the other");
        } catch (CatbellException e) {
            System.out.println(e.getMessage());
        }
        System.exit(0);
    }

    /** A process that runs it. */
    public static ProcessBuilder process(Path home) {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                WindowMain.class.getName());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("CATBELL_HOME", home.toString());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return builder.redirectErrorStream(true);
    }
}

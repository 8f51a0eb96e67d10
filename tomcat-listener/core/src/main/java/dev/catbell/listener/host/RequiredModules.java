package dev.catbell.listener.host;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The modules of Java that the listener needs, and that a runtime made with jlink may lack. */
public final class RequiredModules {
    private static final String[] NAMES = {
        "java.management", "java.management.rmi", "jdk.management", "java.logging", "java.sql", "java.desktop"
    };

    private RequiredModules() {}

    /** Sentences that name what is missing, with the remedy; null if nothing is. It loads no further class. */
    public static @Nullable String lack() {
        StringJoiner missing = new StringJoiner(",");
        for (String name : NAMES) {
            if (ModuleLayer.boot().findModule(name).isEmpty()) {
                missing.add(name);
            }
        }
        return missing.length() == 0
                ? null
                : "Its Java runtime lacks a module that the listener needs. Add " + missing
                        + " to the --add-modules of jlink, or run the server on a whole JDK.";
    }
}

package dev.catbell.common.process;

/** The kinds of operating system that Catbell tells apart. */
public enum SystemFamily {
    /** Also any other Unix. */
    LINUX,
    MAC,
    WINDOWS;

    /** The one that this JVM runs on. */
    public static SystemFamily current() {
        return named(System.getProperty("os.name", ""));
    }

    /** The one that has this {@code os.name}. */
    public static SystemFamily named(String name) {
        if (name.startsWith("Windows")) {
            return WINDOWS;
        }
        return name.startsWith("Mac") ? MAC : LINUX;
    }

    /** Whether this JVM runs on it. */
    public boolean isCurrent() {
        return this == current();
    }
}

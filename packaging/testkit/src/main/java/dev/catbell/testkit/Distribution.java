package dev.catbell.testkit;

import java.nio.file.Path;

/** The stock Tomcats that the kit carries. */
public enum Distribution {
    TOMCAT_8_5("tomcat85"),
    TOMCAT_9("tomcat9"),
    TOMCAT_10_1("tomcat10"),
    TOMCAT_11("tomcat11");

    private final String folder;

    Distribution(String folder) {
        this.folder = folder;
    }

    /** The unpacked distribution, without its webapps. It is shared: copy it before you change it. */
    public Path home() {
        return Kit.children(Kit.folder(folder)).get(0);
    }

    /** Whether its servlet API is {@code jakarta.servlet}. */
    public boolean jakarta() {
        return compareTo(TOMCAT_10_1) >= 0;
    }
}

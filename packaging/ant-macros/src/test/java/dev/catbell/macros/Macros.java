package dev.catbell.macros;

import dev.catbell.builder.testing.TestProject;

/** The file that we ship. */
public final class Macros {
    public static final String FILE = "catbell-macros.xml";

    private Macros() {}

    /** Puts a copy into a folder of the workspace. */
    public static void copyTo(TestProject shop, String folder) {
        shop.write(folder + "/" + FILE, TestProject.resource(Macros.class, "/" + FILE));
    }
}

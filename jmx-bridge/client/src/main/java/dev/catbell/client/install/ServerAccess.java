package dev.catbell.client.install;

import java.nio.file.Path;

/** Lets the user who installs reach a server that runs under another account, through a shared folder. */
interface ServerAccess {
    /** How the names of the shared folders begin. */
    String PREFIX = "catbell-for-";

    /** The name of a user's shared folder. */
    static String folderName(String user) {
        return PREFIX + user.replaceAll("[^\\w.-]", "_");
    }

    /** Whether the listener's attribute can name a folder in this place. It is a list, and Tomcat replaces placeholders. */
    static boolean canBeNamed(Path place) {
        return !place.toString().contains(",") && !place.toString().contains("${");
    }

    /** The folder that the server can write to and the user can reach. */
    Path folder();

    /** Where the user's note of this server lies. */
    Path note();

    /** Whether this process has the rights that {@link #grant} needs. */
    boolean mayGrant();

    /** Makes the folder and the user's note of it, and tells whether either had to change. */
    boolean grant(boolean dryRun);

    /** A sentence on who the server runs as. */
    String serverIdentity();

    String userName();

    /** The step that this user cannot take alone. */
    String instruction();
}

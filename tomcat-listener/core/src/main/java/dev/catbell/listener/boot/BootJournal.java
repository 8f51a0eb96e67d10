package dev.catbell.listener.boot;

import dev.catbell.common.files.CatbellHome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;

/**
 * Where a Spring Boot application keeps its journal. Its Tomcat has a new temporary base at each start, so the journal
 * lies in {@code CATBELL_HOME}, under the node's name and the main class.
 */
public final class BootJournal {
    private static final int MOST_INSTANCES = 100;
    private static final int LONGEST_NAME = 60;

    private BootJournal() {}

    /**
     * The folders to try, in order. An instance that finds the first one taken by another gets one for its port, and
     * prefers that from then on, so that two instances do not swap journals when they start in another order.
     */
    public static List<Path> candidates(CatbellHome home, String nodeName, String mainClass, String port) {
        Path servers = home.resolve("servers");
        String stem = fileName(nodeName) + "-" + HexFormat.of().toHexDigits((nodeName + " " + mainClass).hashCode());
        Path ofPort = servers.resolve(stem + "-" + fileName(port));
        List<Path> folders = new ArrayList<>(List.of(servers.resolve(stem), ofPort));
        if (Files.isDirectory(ofPort) && !port.equals("0")) {
            Collections.reverse(folders);
        }
        for (int instance = 2; instance <= MOST_INSTANCES; instance++) {
            folders.add(servers.resolve(ofPort.getFileName() + "-" + instance));
        }
        return folders;
    }

    private static String fileName(String text) {
        String safe = text.replaceAll("[^A-Za-z0-9_-]", "_");
        return safe.substring(0, Math.min(safe.length(), LONGEST_NAME));
    }
}

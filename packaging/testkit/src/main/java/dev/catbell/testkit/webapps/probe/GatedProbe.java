package dev.catbell.testkit.webapps.probe;

import java.nio.file.Files;
import java.nio.file.Path;

/** Holds up its webapp's start until the file {@code gate} appears in the base. */
public final class GatedProbe extends Probe {
    public GatedProbe() throws InterruptedException {
        while (!Files.exists(Path.of(System.getProperty("catalina.base"), "gate"))) {
            Thread.sleep(20);
        }
    }
}

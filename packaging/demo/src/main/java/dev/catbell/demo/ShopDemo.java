package dev.catbell.demo;

import dev.catbell.client.Catbell;
import dev.catbell.client.launch.Demo;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.nio.file.Path;

/** The demo shop on three real Tomcats: two in the group {@code storefront}, one in {@code backoffice}. */
public final class ShopDemo implements Demo {
    @Override
    public Running start(Catbell catbell, boolean cloud) {
        Path folder = catbell.home().resolve("demo");
        try {
            return RunningDemo.start(
                    catbell, DemoFolder.claim(folder, catbell.distribution().file("demo")), cloud);
        } catch (IOException e) {
            throw FileErrors.explain("set up the demo in", folder, e);
        }
    }
}

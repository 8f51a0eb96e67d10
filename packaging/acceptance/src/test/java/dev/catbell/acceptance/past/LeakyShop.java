package dev.catbell.acceptance.past;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.nio.file.Path;

/** A webapp that loses memory and gets into trouble on request. */
public final class LeakyShop {
    private LeakyShop() {}

    public static SourceWebapp webapp() {
        return new SourceWebapp().folder(Path.of("src/test/resources/apps/leaky"));
    }

    static TomcatBuilder server(Shell user) {
        return TestTomcat.of(Distribution.TOMCAT_10_1)
                .catbellHome(user.home())
                .webapp("shop", webapp())
                .listener("shop");
    }
}

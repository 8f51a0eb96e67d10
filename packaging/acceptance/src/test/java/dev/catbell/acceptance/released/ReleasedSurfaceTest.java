package dev.catbell.acceptance.released;

import dev.catbell.acceptance.Shell;
import dev.catbell.cli.CommandSurface;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing that was released has gone or changed shape. The JSON keys need running nodes, so DemoTest checks those. */
class ReleasedSurfaceTest {
    @Test
    void classes() throws Exception {
        try (BuiltClasses built = new BuiltClasses()) {
            List<Class<?>> promised = new ArrayList<>(built.of(BuiltClasses.API));
            promised.addAll(built.of(BuiltClasses.CLIENT));
            promised.addAll(built.of(BuiltClasses.OCC));
            promised.add(built.loadClass("dev.catbell.listener.CatbellListener"));
            promised.add(built.loadClass("dev.catbell.listener.EmbeddedCatbell"));

            new Snapshot("classes.txt").assertKeptBy(ClassSurface.of(promised));
        }
    }

    @Test
    void mbeans() throws Exception {
        try (BuiltClasses built = new BuiltClasses()) {
            List<Class<?>> promised = new ArrayList<>(built.of(BuiltClasses.API));
            promised.addAll(built.of(BuiltClasses.OCC));

            new Snapshot("mbeans.txt").assertKeptBy(MBeanSurface.of(promised));
        }
    }

    @Test
    void commands(@TempDir Path home) throws IOException {
        new Snapshot("commands.txt").assertKeptBy(CommandSurface.of(new Shell(home).catbell()));
    }
}

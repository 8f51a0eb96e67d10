package dev.catbell.builder.sap;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.common.files.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Puts {@link GateListener} where Ant can load it without seeing the rest of the application.
 *
 * @param folder the class path entry to make
 */
public record GateLibrary(Path folder) implements BuiltInStep {
    @Override
    public String title() {
        return "hold server and production until the front end is built";
    }

    @Override
    public String perform() throws IOException {
        String name = GateListener.class.getName().replace('.', '/') + ".class";
        try (InputStream in = requireNonNull(GateListener.class.getResourceAsStream("/" + name))) {
            byte[] bytes = in.readAllBytes();
            Path file = folder.resolve(name);
            if (!Files.exists(file) || !Arrays.equals(bytes, Files.readAllBytes(file))) {
                AtomicFiles.write(file, bytes);
            }
        }
        return "";
    }
}

package dev.catbell.gui.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A project whose one lane prints many coloured lines. */
public final class NoisyProject {
    private NoisyProject() {}

    /** {@code ending} is JavaScript that runs after the lines. */
    public static Path write(Path folder, int lines, String ending) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("catbell.json"), """
                {"lanes": [{"name": "noise", "side": "be", "command": ["node", "noise.js"]}]}
                """);
        Files.writeString(folder.resolve("noise.js"), """
                console.log('src/cart.ts(12,5): error TS2304: Cannot find name early.');
                for (let line = 1, text = ''; line <= %d; line++) {
                  text += `\\x1b[32mcompiled\\x1b[0m src/app/feature/component-${line}.ts into its bundle\\n`;
                  if (line %% 1000 === 0 || line === %<d) { process.stdout.write(text); text = ''; }
                }
                %s
                """.formatted(lines, ending));
        return folder;
    }
}

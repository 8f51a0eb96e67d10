package dev.catbell.builder.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * Real tools from npm, as {@code src/test/tools} locks them. They are fetched once, into {@code target}, and the builds
 * under test then run offline.
 */
public final class NodeTools {
    private static final Path SOURCES = Path.of("src/test/tools").toAbsolutePath();
    private static final Path INSTALLED = Path.of("target/test-tools").toAbsolutePath();
    private static final List<String> FILES = List.of("package.json", "package-lock.json");

    private NodeTools() {}

    /** The {@code node_modules} of one set of tools. */
    public static Path install(String name) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(INSTALLED.resolve(name));
        Path lock = SOURCES.resolve(name + "/package-lock.json");
        Path done = folder.resolve("installed-lock.json");
        if (!Files.exists(done) || Files.mismatch(done, lock) >= 0) {
            for (String file : FILES) {
                Files.copy(lock.resolveSibling(file), folder.resolve(file), StandardCopyOption.REPLACE_EXISTING);
            }
            Path log = folder.resolve("npm.log");
            Process npm = new ProcessBuilder(
                            "npm",
                            "ci",
                            "--include=dev",
                            "--ignore-scripts",
                            "--no-audit",
                            "--no-fund",
                            "--cache=" + npmCache())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            assertThat(npm.waitFor()).as(() -> TextFile.read(log, 16).text()).isZero();
            Files.copy(lock, done, StandardCopyOption.REPLACE_EXISTING);
        }
        return folder.resolve("node_modules");
    }

    /** Makes a folder of the project a package that depends on a set of tools, and can install them offline. */
    public static void dependOn(String name, TestProject shop, String folder) throws IOException, InterruptedException {
        install(name);
        for (String file : FILES) {
            shop.write(
                    folder + "/" + file,
                    Files.readAllBytes(SOURCES.resolve(name).resolve(file)));
        }
        shop.environment().put("npm_config_cache", npmCache().toString());
    }

    /** Puts a package manager on the project's PATH, and its caches and settings into a home of its own. npm is there. */
    public static void usePackageManager(TestProject shop, String program, String script)
            throws IOException, InterruptedException {
        shop.environment().keySet().removeIf(name -> name.startsWith("XDG_"));
        shop.environment().put("HOME", shop.path("../home").toString());
        shop.environment().put("YARN_ENABLE_TELEMETRY", "0");
        shop.environment().put("YARN_ENABLE_IMMUTABLE_INSTALLS", "false");
        shop.write("../home/.yarnrc", "disable-self-update-check true\n");
        if (!script.isEmpty()) {
            shop.script(
                    "../tools/" + program,
                    "exec node '" + install("package-managers").resolve(script) + "' \"$@\"");
            shop.searchFirst(shop.path("../tools"));
        }
    }

    private static Path npmCache() {
        return INSTALLED.resolve("npm-cache");
    }
}

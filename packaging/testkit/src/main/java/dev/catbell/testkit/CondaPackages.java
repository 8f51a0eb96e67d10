package dev.catbell.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Programs from conda-forge. They are fetched once, into {@code target}. */
public final class CondaPackages {
    private CondaPackages() {}

    /** The folder with the programs of some packages, such as {@code etcd=3.4.16}; nothing where micromamba is missing. */
    public static synchronized Optional<Path> programs(String... packages) throws InterruptedException {
        Path tools = Kit.scratch("conda").resolve(String.join("-", packages).replace('=', '-'));
        Path prefix = tools.resolve("prefix");
        Path done = tools.resolve("done");
        if (!Files.exists(done)) {
            Path log = Folders.write(tools.resolve("micromamba.log"), "");
            List<String> command = new ArrayList<>(List.of(
                    "micromamba",
                    "create",
                    "--yes",
                    "--quiet",
                    "--no-deps",
                    "--channel",
                    "conda-forge",
                    "--prefix",
                    prefix.toString()));
            command.addAll(List.of(packages));
            ProcessBuilder fetch =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
            fetch.environment()
                    .putAll(Map.of(
                            "HOME",
                            tools.toString(),
                            "MAMBA_ROOT_PREFIX",
                            tools.resolve("mamba").toString()));
            try {
                if (fetch.start().waitFor() != 0) {
                    throw new IllegalStateException(
                            "micromamba could not fetch " + List.of(packages) + ":\n" + Folders.read(log));
                }
            } catch (IOException noMicromamba) {
                return Optional.empty();
            }
            Folders.write(done, "");
        }
        return Optional.of(prefix.resolve("bin"));
    }
}

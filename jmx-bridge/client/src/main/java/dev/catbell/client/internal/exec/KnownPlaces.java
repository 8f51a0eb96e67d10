package dev.catbell.client.internal.exec;

import dev.catbell.client.connect.ExecAddress;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.process.SystemFamily;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What the user's tools know of. It enters no container, and connects to no cluster or host unless it is asked for one. */
public final class KnownPlaces {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration CLUSTER_PATIENCE = Duration.ofSeconds(20);
    private static final int DEEPEST_INCLUDE = 3;

    private final Workloads workloads;
    private final ExecTools tools;

    /**
     * A container that runs Java.
     *
     * @param service the address of its Compose service, if it has one
     */
    public record JavaContainer(ExecAddress address, String image, Optional<ExecAddress> service) {}

    public KnownPlaces(Workloads workloads) {
        this.workloads = workloads;
        tools = workloads.tools();
    }

    /** Those of Docker and Podman. {@code problems} gets a sentence for a tool that is there and does not answer. */
    public List<JavaContainer> containers(Consumer<String> problems) {
        // The docker client may talk to Podman.
        Map<String, JavaContainer> byId = new LinkedHashMap<>();
        for (ExecAddress.Scheme engine : List.of(ExecAddress.Scheme.DOCKER, ExecAddress.Scheme.PODMAN)) {
            for (ContainerListing.Container found : ask(
                    engine.toString(), problems, () -> workloads.containers().runningJava(engine))) {
                boolean reachable =
                        !found.project().isEmpty() && (engine == ExecAddress.Scheme.DOCKER || !tools.has("docker"));
                byId.putIfAbsent(
                        found.id(),
                        new JavaContainer(
                                found.address(),
                                found.image(),
                                reachable
                                        ? Optional.of(ExecAddress.of(
                                                ExecAddress.Scheme.COMPOSE, found.project(), found.service()))
                                        : Optional.empty()));
            }
        }
        return List.copyOf(byId.values());
    }

    /** The contexts in the user's kubeconfig. */
    public List<String> contexts() {
        return linesOf("kubectl", "config", "get-contexts", "--output=name");
    }

    /** The workloads of a context. This connects to its cluster. */
    public List<ExecAddress> workloadsOf(String context) {
        return TimeLimit.call(CLUSTER_PATIENCE, () -> new PodListing(tools).workloads(context));
    }

    /** The hosts in the user's SSH config, and WSL's distributions. */
    public List<ExecAddress> machines() {
        Path ssh = tools.home().resolve(".ssh");
        Stream<String> distributions =
                SystemFamily.WINDOWS.isCurrent() ? linesOf("wsl", "--list", "--quiet").stream() : Stream.empty();
        return Stream.concat(
                        plain(ExecAddress.Scheme.SSH, hostsIn(ssh.resolve("config"), ssh, DEEPEST_INCLUDE)),
                        plain(ExecAddress.Scheme.WSL, distributions.filter(name -> !name.startsWith("docker-desktop"))))
                .toList();
    }

    /** A pattern such as {@code *.example} names no host. */
    private static Stream<ExecAddress> plain(ExecAddress.Scheme scheme, Stream<String> names) {
        return names.filter(name -> name.matches("\\w[\\w.-]{0,250}"))
                .distinct()
                .map(name -> ExecAddress.of(scheme, name));
    }

    private Stream<String> hostsIn(Path config, Path folder, int depth) {
        if (!Files.isRegularFile(config) || !Files.isReadable(config) || depth == 0) {
            return Stream.empty();
        }
        return TextFile.read(config, 1).text().lines().flatMap(line -> {
            List<String> words = List.of(
                    line.replaceFirst("#.*", "").replace("\"", "").strip().split("[\\s=]+", -1));
            Stream<String> values = words.stream().skip(1);
            return switch (words.get(0).toLowerCase(Locale.ROOT)) {
                case "host" -> values;
                case "include" ->
                    values.flatMap(pattern -> included(pattern, folder))
                            .flatMap(file -> hostsIn(file, folder, depth - 1));
                default -> Stream.empty();
            };
        });
    }

    private Stream<Path> included(String pattern, Path folder) {
        int slash = pattern.lastIndexOf('/');
        String place = pattern.substring(0, slash + 1);
        try {
            PathMatcher name = folder.getFileSystem().getPathMatcher("glob:" + pattern.substring(slash + 1));
            return Folders.list(
                            place.startsWith("~/") ? tools.home().resolve(place.substring(2)) : folder.resolve(place))
                    .stream()
                    .filter(file -> name.matches(file.getFileName()));
        } catch (IllegalArgumentException notAPath) {
            return Stream.empty();
        }
    }

    private List<String> linesOf(String... command) {
        return ask(
                command[0],
                problem -> {},
                () -> tools.output(List.of(command))
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty())
                        .toList());
    }

    private <T> List<T> ask(String tool, Consumer<String> problems, Callable<List<T>> question) {
        try {
            return tools.has(tool) ? TimeLimit.call(PATIENCE, question) : List.of();
        } catch (CatbellException e) {
            problems.accept("The containers of " + tool + " are not listed. " + e.getMessage());
            return List.of();
        }
    }
}

package dev.catbell.client.install;

import dev.catbell.common.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The Tomcats of a Linux distribution, which spreads each over /etc, /usr/share, /var/lib, /var/log and /var/cache. */
final class PackagedTomcats {
    private final Path root;
    private final List<SystemdUnit> units;

    /** {@code root} is that of the file system. */
    PackagedTomcats(Path root) {
        this.root = root;
        units = SystemdUnit.ofTomcats(root);
    }

    /** The base of the Tomcat that a folder or file belongs to. */
    Optional<Path> baseAround(Path given) {
        Path real = Folders.real(given);
        Stream<Path> byConvention = Stream.of("var/lib", "usr/share")
                .flatMap(folder -> Folders.list(root.resolve(folder)).stream())
                .filter(folder -> Folders.name(folder).startsWith("tomcat"));
        return Stream.concat(units.stream().flatMap(unit -> unit.base().stream()), byConvention)
                .filter(base -> Files.isDirectory(base.resolve("conf")))
                .filter(base -> Stream.concat(
                                Stream.of("", "conf", "logs", "work").map(base::resolve), homesOf(base))
                        .map(Folders::real)
                        .anyMatch(real::startsWith))
                .findFirst();
    }

    Optional<SystemdUnit> unitOf(Path base) {
        return units.stream()
                .filter(unit -> unit.base().map(Folders::real).equals(Optional.of(Folders.real(base))))
                .findFirst();
    }

    /** Where the Tomcat of a base may have its own jars. */
    Stream<Path> homesOf(Path base) {
        Stream<Path> byConvention = base.startsWith(root.resolve("var/lib"))
                ? Stream.of(root.resolve("usr/share").resolve(Folders.name(base)))
                : Stream.empty();
        return Stream.concat(unitOf(base).flatMap(SystemdUnit::home).stream(), byConvention);
    }
}

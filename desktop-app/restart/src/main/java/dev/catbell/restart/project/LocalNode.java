package dev.catbell.restart.project;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.api.code.CodeMXBean;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.builder.files.FileNames;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A node on this machine, with the files that it runs.
 *
 * @param restartsItself whether DevTools restarts it
 */
public record LocalNode(
        String name,
        Announcement announcement,
        NodeStatus status,
        List<CodeLocation> locations,
        boolean restartsItself) {
    /** Asks a node; for {@link Fleet#read}. */
    public static LocalNode fetch(Node node) {
        if (!(node.address() instanceof NodeAddress.Local local)) {
            throw new CatbellException("It is not on this machine.");
        }
        CodeMXBean code = node.bean(CodeMXBean.class);
        List<CodeLocation> locations = NewerFeatures.require("Reloads and restarts", code::getLocations);
        return new LocalNode(node.name(), local.announcement(), node.status(), locations, code.getRestartsItself());
    }

    public long pid() {
        return announcement.pid();
    }

    /** Means this node alone, unless it has a namesake in the same folder. */
    public Target target() {
        return Target.nodes(status.qualifiedName());
    }

    /** The real paths of its locations of some kinds. */
    public Stream<Path> paths(CodeLocation.Kind... kinds) {
        return locations.stream()
                .filter(location -> List.of(kinds).contains(location.kind()))
                .flatMap(location -> FileNames.resolve(Path.of(""), location.path()).stream())
                .map(Folders::real);
    }

    /** Where its application's code lies. A server's own files and the unpacked copy of a WAR say nothing of a project. */
    public Stream<Path> code() {
        Set<String> fromWar = locations.stream()
                .filter(location -> location.kind() == CodeLocation.Kind.WAR)
                .map(CodeLocation::webapp)
                .collect(Collectors.toSet());
        return with(location -> location.kind() != CodeLocation.Kind.WEBAPP || !fromWar.contains(location.webapp()))
                .paths(
                        CodeLocation.Kind.WEBAPP,
                        CodeLocation.Kind.WAR,
                        CodeLocation.Kind.CLASSES,
                        CodeLocation.Kind.JAR);
    }

    /** The jars below a real path that it has open. */
    public List<Path> jarsIn(Path folder) {
        return paths(CodeLocation.Kind.JAR)
                .filter(jar -> jar.startsWith(folder))
                .toList();
    }

    /** The same with the locations of one webapp alone, or for an empty path those of the process. */
    public LocalNode only(String webapp) {
        return with(location -> location.webapp().equals(webapp));
    }

    private LocalNode with(Predicate<CodeLocation> wanted) {
        return new LocalNode(
                name, announcement, status, locations.stream().filter(wanted).toList(), restartsItself);
    }
}

package dev.catbell.restart;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.recipe.FrontEndReach;
import dev.catbell.common.files.FileTimes;
import dev.catbell.common.files.Folders;
import dev.catbell.restart.project.LocalNode;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Maven and Gradle may pack a jar again although only the front end has changed, and that would cost a restart. This
 * tells when the back end can be left out.
 */
final class FrontEndOnly {
    private static final Set<String> OUTPUT_FOLDERS = Set.of("target", "build", "node_modules", "logs");

    private FrontEndOnly() {}

    /** Whether the node serves each front end from the disk, and no other file of the project is newer than its jars. */
    static boolean suffices(BuildPlan plan, LocalNode node) {
        Path root = Folders.real(plan.root());
        List<FrontEndReach> frontEnds = plan.lanes().stream()
                .flatMap(lane -> lane.recipe().reach().stream())
                .map(FrontEndReach::real)
                .toList();
        List<Path> served = node.paths(CodeLocation.Kind.STATIC).toList();
        boolean allServed = frontEnds.stream()
                .allMatch(reach -> !reach.folder().equals(root)
                        && reach.outputs().stream().anyMatch(Files::exists)
                        && reach.outputs().stream()
                                .filter(Files::exists)
                                .allMatch(output -> served.stream()
                                        .anyMatch(folder -> output.startsWith(folder) || folder.startsWith(output))));
        if (frontEnds.isEmpty()
                || !allServed
                || plan.request().force()
                || !plan.request().targets().isEmpty()) {
            return false;
        }
        long built = node.jarsIn(root).stream()
                .mapToLong(FileTimes::lastChangedMillis)
                .max()
                .orElse(0);
        Set<Path> apart = frontEnds.stream()
                .flatMap(reach -> Stream.concat(Stream.of(reach.folder()), reach.outputs().stream()))
                .collect(Collectors.toSet());
        return Folders.list(root).stream().noneMatch(entry -> holdsNewer(entry, built, apart, false));
    }

    /** Among sources, a folder's own time tells of a file that was removed. */
    private static boolean holdsNewer(Path entry, long time, Set<Path> apart, boolean inSources) {
        String name = Folders.name(entry);
        if (apart.contains(entry)
                || name.startsWith(".")
                || (!inSources && (OUTPUT_FOLDERS.contains(name) || name.matches(".*\\.(log|out)")))) {
            return false;
        }
        if (!Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
            return Files.isDirectory(entry) || FileTimes.lastChangedMillis(entry) > time;
        }
        boolean sources = inSources || name.equals("src");
        return (sources && FileTimes.lastChangedMillis(entry) > time)
                || Folders.list(entry).stream().anyMatch(inner -> holdsNewer(inner, time, apart, sources));
    }
}

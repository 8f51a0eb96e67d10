package dev.catbell.builder.gate;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/** One goal of Maven's resources plugin, and the part of its work that concerns front ends. */
final class MavenCopy {
    private final MojoExecutionEvent event;
    private final MavenProject project;
    private final List<Resource> resources;
    private final Path target;
    private final List<Path> frontEnds = new ArrayList<>();
    private final boolean mustWait;

    private MavenCopy(MojoExecutionEvent event, List<Resource> resources, File target) {
        this.event = event;
        this.project = event.getProject();
        this.resources = resources;
        this.target = real(target.getPath());
        List<String> answer = ask(GateClient.CHECK);
        this.mustWait = answer.get(0).equals(GateClient.LATER);
        answer.stream().skip(1).map(Paths::get).forEach(frontEnds::add);
    }

    /** Nothing for a version of the plugin that does not tell what it copies. */
    static Optional<MavenCopy> of(MojoExecutionEvent event) {
        try {
            Object mojo = event.getMojo();
            List<Resource> resources = new ArrayList<>();
            ((List<?>) mojo.getClass().getMethod("getResources").invoke(mojo))
                    .forEach(resource -> resources.add((Resource) resource));
            return Optional.of(new MavenCopy(event, resources, (File)
                    mojo.getClass().getMethod("getOutputDirectory").invoke(mojo)));
        } catch (ReflectiveOperationException | ClassCastException unknownVersion) {
            return Optional.empty();
        }
    }

    MojoExecution goal() {
        return event.getExecution();
    }

    boolean mustWait() {
        return mustWait;
    }

    /** Lets this run of the goal pass over the files that front ends are still writing. */
    void leaveOutFrontEnds() {
        List<Resource> rest = new ArrayList<>();
        for (Resource resource : resources) {
            Path folder = real(resource.getDirectory());
            Resource narrowed = resource.clone();
            frontEnds.stream()
                    .filter(written -> written.startsWith(folder))
                    .forEach(written -> narrowed.addExclude(folder.relativize(written) + "/**"));
            if (frontEnds.stream().noneMatch(folder::startsWith)) {
                rest.add(narrowed);
            }
        }
        if (rest.isEmpty()) {
            // The goal fails without any resource, and passes over one whose folder is missing.
            Resource none = new Resource();
            none.setDirectory(record().resolveSibling("nothing").toString());
            rest.add(none);
        }
        try {
            event.getMojo().getClass().getMethod("setResources", List.class).invoke(event.getMojo(), rest);
        } catch (ReflectiveOperationException unknownVersion) {
            ask(GateClient.AWAIT);
        }
    }

    /** Whether any of the paths lies where this goal puts a front end's files. */
    boolean writesAny(List<File> paths) {
        return copies().values().stream()
                .anyMatch(copy -> paths.stream().anyMatch(path -> path.toPath().startsWith(copy)));
    }

    /**
     * Waits for the front ends, and deletes the earlier copies of their files. Maven goes by dates, and never removes a
     * copy whose original is gone.
     */
    void prepare() throws IOException {
        ask(GateClient.AWAIT);
        Set<String> now = new TreeSet<>();
        for (Map.Entry<Path, Path> copy : copies().entrySet()) {
            if (Files.exists(copy.getKey()) && !copy.getKey().equals(copy.getValue())) {
                try (Stream<Path> files = Files.walk(copy.getKey())) {
                    files.filter(Files::isRegularFile)
                            .forEach(file -> now.add(copy.getValue()
                                    .resolve(copy.getKey().relativize(file))
                                    .toUri()
                                    .toString()));
                }
            }
        }
        Set<String> doomed = new TreeSet<>(now);
        if (Files.exists(record())) {
            doomed.addAll(Files.readAllLines(record()));
        }
        for (String file : doomed) {
            Path copy = Paths.get(URI.create(file));
            if (copy.startsWith(target) && Files.isRegularFile(copy)) {
                Files.delete(copy);
            }
        }
        if (!doomed.isEmpty()) {
            Files.createDirectories(record().getParent());
            Files.move(
                    Files.write(record().resolveSibling("next"), now), record(), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** Where each place that a front end writes is copied to. */
    private Map<Path, Path> copies() {
        Map<Path, Path> copies = new HashMap<>();
        for (Resource resource : resources) {
            Path folder = real(resource.getDirectory());
            Path into = target.resolve(Objects.toString(resource.getTargetPath(), ""))
                    .normalize();
            frontEnds.stream()
                    .filter(written -> written.startsWith(folder))
                    .forEach(written -> copies.put(written, into.resolve(folder.relativize(written))));
        }
        return copies;
    }

    private Path record() {
        return Paths.get(
                project.getBuild().getDirectory(),
                "maven-status",
                "catbell",
                goal().getExecutionId().replaceAll("\\W", "-") + "-1.lst");
    }

    private List<String> ask(String kind) {
        List<File> paths = new ArrayList<>();
        paths.add(target.toFile());
        resources.forEach(resource -> paths.add(real(resource.getDirectory()).toFile()));
        return GateClient.askAbout(kind, project.getBasedir(), true, paths);
    }

    private Path real(String path) {
        try {
            return project.getBasedir()
                    .toPath()
                    .resolve(path)
                    .toFile()
                    .getCanonicalFile()
                    .toPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

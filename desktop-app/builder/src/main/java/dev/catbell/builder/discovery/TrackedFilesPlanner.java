package dev.catbell.builder.discovery;

import dev.catbell.builder.files.OutputFolders;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.FileSet;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.TrackedFiles;
import dev.catbell.builder.sap.AddonsLess;
import dev.catbell.builder.sap.SapLayout;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.Extension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Decides which files count as a lane's inputs and outputs. */
record TrackedFilesPlanner(ProjectLayout project, List<LaneSettings> lanes, LaneOrder order, Path stateFolder) {
    private static final List<String> USUAL_OUTPUTS = List.of("dist", "build", "out", ".next", ".nuxt", ".output");
    private static final List<String> BY_PRODUCTS =
            List.of("*.log", "*.tsbuildinfo", ".eslintcache", "coverage", ".next/cache");
    private static final List<String> JAVA_FILES = List.of("**/*.{java,class,jar,war}", "target");

    TrackedFiles ofFrontEnd(LaneSettings lane, Optional<PackageJson> json, Optional<AddonsLess> addons) {
        Path folder = lane.folder();
        Optional<Extension> extension = project.extensionAround(folder);
        List<Glob> inputs = new ArrayList<>(declaredInputs(lane));
        List<Glob> ignored = new ArrayList<>(lane.globs("ignore"));
        if (inputs.isEmpty()) {
            inputs.add(Glob.of(folder));
            extension
                    .map(SapLayout::uiSources)
                    .filter(sources -> !sources.startsWith(folder))
                    .map(Glob::of)
                    .ifPresent(inputs::add);
            ignored.addAll(Glob.parseAll(folder, BY_PRODUCTS));
            if (extension.isPresent() || Folders.holdsAny(folder, "build.xml", "pom.xml")) {
                ignored.addAll(Glob.parseAll(folder, JAVA_FILES));
            }
            extension.ifPresent(around -> ignored.addAll(SapLayout.backEndFiles(around)));
        }
        inputs.add(Glob.of(folder.resolve(PackageJson.FILE)));
        inputs.addAll(Glob.parseAll(folder, PackageJson.INSTALL_FILES));
        json.ifPresent(present -> present.localDependencies().forEach(path -> inputs.add(Glob.of(path))));
        addons.ifPresent(list -> {
            inputs.addAll(list.sources());
            // The back end's build writes it too. What we wrote is part of the fingerprint.
            ignored.add(Glob.of(list.file()));
        });
        return tracking(lane, inputs, ignored);
    }

    /** A back end's tool knows best what is stale, so it is skipped only if both inputs and outputs are declared. */
    Optional<TrackedFiles> ofBackEnd(LaneSettings lane) {
        List<Glob> inputs = declaredInputs(lane);
        return inputs.isEmpty() || lane.globs("outputs").isEmpty()
                ? Optional.empty()
                : Optional.of(tracking(lane, inputs, lane.globs("ignore")));
    }

    private TrackedFiles tracking(LaneSettings lane, List<Glob> inputs, List<Glob> ignored) {
        List<Glob> outputs = outputsOf(lane);
        boolean declared = !lane.globs("outputs").isEmpty();
        FileSet read = new FileSet(inputs, ignored).minus(outputs).minus(List.of(Glob.of(stateFolder)));
        for (LaneSettings other : lanes) {
            if (order.before(lane).contains(other)) {
                read = read.plus(outputsOf(other));
            } else if (other.folder().equals(lane.folder())) {
                read = read.minus(other.globs("outputs"));
            }
        }
        // A declared output is watched whole, even inside a folder that is otherwise ignored.
        FileSet written = new FileSet(outputs, declared ? lane.globs("ignore") : ignored);
        return new TrackedFiles(
                read, written, declared, declared && lane.clears() ? Optional.of(clearing(lane)) : Optional.empty());
    }

    private List<Glob> outputsOf(LaneSettings lane) {
        List<Glob> outputs = new ArrayList<>(lane.globs("outputs"));
        if (outputs.isEmpty() && lane.side() == Side.FRONT_END) {
            outputs.addAll(Glob.parseAll(lane.folder(), USUAL_OUTPUTS));
            project.extensionAround(lane.folder())
                    .ifPresent(extension -> outputs.add(Glob.of(SapLayout.builtUi(extension))));
        }
        return outputs;
    }

    private BuiltInStep clearing(LaneSettings lane) {
        List<Glob> outputs = lane.globs("outputs");
        if (!outputs.stream().allMatch(Glob::isLiteral)) {
            throw lane.fields()
                    .wrong("an output with a wildcard cannot be cleared. Name a folder, or set \"clear\": false.");
        }
        List<Path> kept = new ArrayList<>();
        lanes.forEach(other -> kept.add(other.folder()));
        lane.globs("inputs").forEach(input -> kept.add(input.base()));
        OutputFolders folders =
                new OutputFolders(outputs.stream().map(Glob::base).toList(), project.homes(), kept);
        folders.check();
        refuseSharing(lane, folders.outputs());
        return folders;
    }

    private void refuseSharing(LaneSettings lane, List<Path> cleared) {
        for (LaneSettings other : lanes) {
            boolean shared = other.globs("outputs").stream()
                    .anyMatch(output -> cleared.stream().anyMatch(output.base()::startsWith));
            if (shared && !other.name().equals(lane.name())) {
                throw lane.fields()
                        .wrong("clearing its outputs would delete those of \"" + other.name()
                                + "\". Give each lane its own folder, or set \"clear\": false.");
            }
        }
    }

    // A mistyped input would never change, and the lane would look up to date for ever.
    private static List<Glob> declaredInputs(LaneSettings lane) {
        List<Glob> inputs = lane.globs("inputs");
        for (Glob input : inputs) {
            if (lane.after().isEmpty() && !Files.exists(input.base())) {
                throw lane.fields()
                        .wrong("the input " + input.base()
                                + " does not exist. Give \"inputs\" relative to the lane's folder.");
            }
        }
        return inputs;
    }
}

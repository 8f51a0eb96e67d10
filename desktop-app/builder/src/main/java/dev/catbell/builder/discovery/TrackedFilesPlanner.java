package dev.catbell.builder.discovery;

import dev.catbell.builder.files.OutputFolders;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.CachePolicy;
import dev.catbell.builder.recipe.FileSet;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.recipe.TrackedFiles;
import dev.catbell.builder.sap.SapLayout;
import dev.catbell.builder.sap.StorefrontApplication;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.Extension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides which files count as a lane's inputs and outputs. */
record TrackedFilesPlanner(
        ProjectLayout project, List<LaneSettings> lanes, LaneOrder order, List<Path> catbellFolders) {
    private static final List<String> USUAL_OUTPUTS = List.of("dist", "build", "out", ".next", ".nuxt", ".output");
    private static final List<String> BY_PRODUCTS =
            List.of("*.log", "*.tsbuildinfo", ".eslintcache", "coverage", ".next/cache");
    private static final List<String> JAVA_FILES = List.of("**/*.{java,class,jar,war}", "target");

    private static final Pattern LEAVES_ITS_FOLDER = Pattern.compile("(?<![\\w.])\\.\\.(?![\\w.])");

    TrackedFiles ofFrontEnd(
            LaneSettings lane, Optional<PackageJson> json, StorefrontStyles styles, ProcessCommand build) {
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
            // Beside the back end these copies change at any moment. After it, they are what the build reads.
            extension
                    .filter(around -> !styles.needsBackEnd())
                    .map(SapLayout::addonCopies)
                    .ifPresent(ignored::add);
        }
        inputs.add(Glob.of(folder.resolve(PackageJson.FILE)));
        inputs.addAll(Glob.parseAll(folder, PackageJson.INSTALL_FILES));
        json.ifPresent(present -> present.localDependencies().forEach(path -> inputs.add(Glob.of(path))));
        styles.generatedVariables().map(Glob::of).ifPresent(inputs::add);
        styles.addons().ifPresent(list -> {
            inputs.addAll(list.sources());
            // The back end's build writes it too. Its text is part of the fingerprint.
            ignored.add(Glob.of(list.file()));
        });
        return tracking(
                lane, inputs, ignored, lane.caches() ? Optional.of(caching(lane, json, build)) : Optional.empty());
    }

    /** A back end's tool knows best what is stale, so it is skipped only if both inputs and outputs are declared. */
    Optional<TrackedFiles> ofBackEnd(LaneSettings lane) {
        List<Glob> inputs = declaredInputs(lane);
        return inputs.isEmpty() || lane.globs("outputs").isEmpty()
                ? Optional.empty()
                : Optional.of(tracking(lane, inputs, lane.globs("ignore"), Optional.empty()));
    }

    private TrackedFiles tracking(
            LaneSettings lane, List<Glob> inputs, List<Glob> ignored, Optional<CachePolicy> caching) {
        List<Glob> outputs = outputsOf(lane);
        boolean declared = !lane.globs("outputs").isEmpty();
        FileSet read = new FileSet(inputs, ignored)
                .minus(outputs)
                .minus(catbellFolders.stream().map(Glob::of).toList());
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
                read,
                written,
                declared,
                declared && lane.clears() ? Optional.of(clearing(lane)) : Optional.empty(),
                caching);
    }

    private CachePolicy caching(LaneSettings lane, Optional<PackageJson> json, ProcessCommand build) {
        List<Glob> ignored = new ArrayList<>(List.of(Glob.parse(lane.folder(), ".next/cache")));
        project.extensionAround(lane.folder()).map(SapLayout::backEndFiles).ifPresent(ignored::addAll);
        List<Glob> shared = lanes.stream()
                .filter(other -> !other.equals(lane))
                .flatMap(other -> outputsOf(other).stream())
                .toList();
        Optional<String> obstacle = lane.globs("outputs").isEmpty()
                ? whyOutputsAreUncertain(lane, json, build)
                        .map(reason -> reason + ". List all that the lane writes in \"outputs\" in catbell.json")
                : Optional.empty();
        return new CachePolicy(project.homes(), keptFrom(lane), ignored, shared, obstacle);
    }

    // Restoring a part of what a build writes, or another tool's files with it, would pass for a whole build.
    private Optional<String> whyOutputsAreUncertain(
            LaneSettings lane, Optional<PackageJson> json, ProcessCommand build) {
        String commands =
                json.map(present -> present.withScriptsNamedIn(build.shown())).orElse(build.shown());
        if (LEAVES_ITS_FOLDER.matcher(commands).find()) {
            return Optional.of("the build names a path outside its folder, where it may write too");
        }
        return project.extensionAround(lane.folder()).isEmpty() && Folders.holdsAny(lane.folder(), "build.xml")
                ? Optional.of("Ant may write into the same folders")
                : Optional.empty();
    }

    private List<Glob> outputsOf(LaneSettings lane) {
        List<Glob> outputs = new ArrayList<>(lane.globs("outputs"));
        if (outputs.isEmpty() && lane.side() == Side.FRONT_END) {
            outputs.addAll(Glob.parseAll(lane.folder(), USUAL_OUTPUTS));
            project.extensionAround(lane.folder())
                    .ifPresent(extension -> outputs.add(Glob.of(SapLayout.builtUi(extension))));
            project.applicationIn(lane.folder())
                    .flatMap(StorefrontApplication::webroot)
                    .filter(webroot -> outputs.stream().noneMatch(output -> output.matches(webroot)))
                    .ifPresent(webroot -> outputs.add(Glob.of(webroot)));
        }
        return outputs;
    }

    private BuiltInStep clearing(LaneSettings lane) {
        List<Glob> outputs = lane.globs("outputs");
        if (!outputs.stream().allMatch(Glob::isLiteral)) {
            throw lane.fields()
                    .wrong("an output with a wildcard cannot be cleared. Name a folder, or set \"clear\": false.");
        }

        OutputFolders folders =
                new OutputFolders(outputs.stream().map(Glob::base).toList(), project.homes(), keptFrom(lane));
        folders.check();
        refuseSharing(lane, folders.outputs());
        return folders;
    }

    /** What no output of a lane may hold, if it is to be cleared or overwritten. */
    private List<Path> keptFrom(LaneSettings lane) {
        return Stream.concat(
                        lanes.stream().map(LaneSettings::folder),
                        lane.globs("inputs").stream().map(Glob::base))
                .toList();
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

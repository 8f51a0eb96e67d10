package dev.catbell.builder.discovery;

import dev.catbell.builder.backend.BackEndTool;
import dev.catbell.builder.files.OutputFolders;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.CachePolicy;
import dev.catbell.builder.recipe.FileSet;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.ScanRules;
import dev.catbell.builder.recipe.TrackedFiles;
import dev.catbell.builder.sap.SapLayout;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.Extension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which files count as a lane's inputs and outputs. */
record TrackedFilesPlanner(
        ProjectLayout project,
        List<LaneSettings> lanes,
        FrontEndSurvey survey,
        LaneOrder order,
        List<Path> catbellFolders) {
    private static final List<String> BY_PRODUCTS = List.of(
            "*.log",
            ".eslintcache",
            // Only here is it a cache. In an output folder, it holds Vite's manifest.
            ".vite",
            "coverage",
            ".next/cache",
            "next-env.d.ts",
            ".pnp.*",
            ".yarn/cache",
            ".yarn/unplugged",
            ".yarn/install-state.gz");
    private static final List<String> JAVA_FILES = List.of("**/*.{java,kt,class,jar,war}", "target", ".kotlin");

    TrackedFiles ofFrontEnd(LaneSettings lane, StorefrontStyles styles) {
        Path folder = lane.folder();
        FrontEndSurvey.Findings found = survey.of(lane);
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
            if (extension.isPresent() || BackEndTool.in(folder).isPresent()) {
                ignored.addAll(Glob.parseAll(folder, JAVA_FILES));
            }
            found.backEndOutputs().stream().map(Glob::of).forEach(ignored::add);
            extension.ifPresent(around -> ignored.addAll(SapLayout.backEndFiles(around)));
            // Beside the back end these copies change at any moment. After it, they are what the build reads.
            extension
                    .filter(around -> !styles.needsBackEnd())
                    .map(SapLayout::addonCopies)
                    .ifPresent(ignored::add);
        }
        Optional<Path> workspace =
                found.workspace().map(present -> present.root().folder());
        Stream.concat(Stream.of(folder), workspace.stream()).distinct().forEach(place -> {
            inputs.add(Glob.of(place.resolve(PackageJson.FILE)));
            inputs.addAll(Glob.parseAll(place, PackageJson.INSTALL_FILES));
        });
        for (Path needed : project.workspaces().neededBy(folder)) {
            inputs.add(Glob.of(needed));
            ignored.addAll(Glob.parseAll(needed, BY_PRODUCTS));
        }
        found.workspace()
                .ifPresent(around -> around.root().localDependencies().stream()
                        .filter(path -> !around.holds(path))
                        .forEach(path -> inputs.add(Glob.of(path))));
        inputs.addAll(ConfigAbove.of(folder, workspace));
        inputs.addAll(found.usage().inputs());
        styles.generatedVariables().map(Glob::of).ifPresent(inputs::add);
        styles.addons().ifPresent(list -> {
            inputs.addAll(list.sources());
            // The back end's build writes it too. Its text is part of the fingerprint.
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
        List<Glob> outputs = survey.outputsOf(lane);
        boolean declared = !lane.globs("outputs").isEmpty();
        FileSet read = new FileSet(inputs, ignored)
                .minus(outputs)
                .minus(catbellFolders.stream().map(Glob::of).toList());
        for (LaneSettings other : lanes) {
            if (order.before(lane).contains(other)) {
                read = read.plus(survey.outputsOf(other));
            } else if (other.folder().equals(lane.folder())) {
                read = read.minus(other.globs("outputs"));
            }
        }
        // An output is watched whole, even inside a folder that is otherwise ignored.
        FileSet written = new FileSet(
                outputs,
                declared
                        ? lane.globs("ignore")
                        : ignored.stream()
                                .filter(glob -> outputs.stream().map(Glob::base).noneMatch(glob::matches))
                                .toList());
        Optional<LaneSettings> frontEnd = Optional.of(lane).filter(same -> lane.side() == Side.FRONT_END);
        return new TrackedFiles(
                read,
                written,
                declared,
                declared && lane.clears() ? Optional.of(clearing(lane)) : Optional.empty(),
                frontEnd.filter(LaneSettings::caches).map(this::caching),
                frontEnd.map(this::scanRules),
                frontEnd.flatMap(this::doubt));
    }

    private ScanRules scanRules(LaneSettings lane) {
        FrontEndSurvey.Findings found = survey.of(lane);
        Map<String, Path> siblings = new HashMap<>();
        found.workspace().stream()
                .flatMap(workspace -> workspace.members().stream())
                .filter(member -> !member.name().isEmpty())
                .forEach(member -> siblings.put(member.name(), member.folder()));
        Path top = Stream.concat(
                        homesOf(lane).stream(),
                        Stream.iterate(lane.folder(), Objects::nonNull, Path::getParent)
                                .filter(above -> Folders.holdsAny(above, ".git"))
                                .limit(1))
                .filter(lane.folder()::startsWith)
                .min(Comparator.comparingInt(Path::getNameCount))
                .orElse(lane.folder());
        return found.usage().scanRules(top, siblings);
    }

    /** Why a front end is built every time, unless the user has said what Catbell cannot tell. */
    private Optional<String> doubt(LaneSettings lane) {
        FrontEndSurvey.Findings found = survey.of(lane);
        Optional<String> runner =
                Optional.of("only Nx or Turborepo knows what has changed").filter(reason -> found.callsTaskRunner());
        Optional<String> reads = runner.or(found.usage()::unknownReads)
                .filter(reason -> lane.globs("inputs").isEmpty());
        Optional<String> writes = runner.or(found.usage()::unknownWrites)
                .filter(reason -> lane.globs("outputs").isEmpty());
        String keys = Stream.of(reads.map(reason -> "\"inputs\""), writes.map(reason -> "\"outputs\""))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" and "));
        return reads.or(() -> writes)
                .map(reason -> reason + ". To let Catbell skip the lane, give it " + keys + " in catbell.json");
    }

    private CachePolicy caching(LaneSettings lane) {
        List<Glob> ignored = new ArrayList<>();
        Stream.concat(
                        Stream.of(lane.folder().resolve(".next")),
                        survey.outputsOf(lane).stream().map(Glob::base).filter(output -> output.endsWith(".next")))
                .forEach(next -> ignored.add(Glob.of(next.resolve("cache"))));
        project.extensionAround(lane.folder()).map(SapLayout::backEndFiles).ifPresent(ignored::addAll);
        List<Glob> shared = lanes.stream()
                .filter(other -> !other.equals(lane))
                .flatMap(other -> survey.outputsOf(other).stream())
                .toList();
        return new CachePolicy(homesOf(lane), keptFrom(lane), ignored, shared, whyOutputsAreShared(lane));
    }

    // Restoring another tool's files with the lane's own would set them back.
    private Optional<String> whyOutputsAreShared(LaneSettings lane) {
        if (lane.globs("outputs").isEmpty()
                && project.extensionAround(lane.folder()).isEmpty()
                && BackEndTool.ANT.builds(lane.folder())) {
            return Optional.of(
                    "Ant may write into the same folders. List all that the lane writes in \"outputs\" in catbell.json");
        }
        return survey.outputsOf(lane).stream()
                .map(output -> output.base().toString().replace('\\', '/'))
                .filter(output -> {
                    String sources = output.replaceFirst(
                            "/(?:target/classes|build/resources/main)(?=/|$)", "/src/main/resources");
                    return !sources.equals(output) && Files.exists(lane.folder().resolve(sources));
                })
                .findFirst()
                .map(output -> "the back end copies its own resources into " + output);
    }

    /** The folders that a lane may clear or restore in. */
    private List<Path> homesOf(LaneSettings lane) {
        return Stream.concat(
                        project.homes().stream(),
                        project
                                .workspaces()
                                .around(lane.folder())
                                .map(workspace -> workspace.root().folder())
                                .stream())
                .toList();
    }

    private BuiltInStep clearing(LaneSettings lane) {
        List<Glob> outputs = lane.globs("outputs");
        if (!outputs.stream().allMatch(Glob::isLiteral)) {
            throw lane.fields()
                    .wrong("an output with a wildcard cannot be cleared. Name a folder, or set \"clear\": false.");
        }

        OutputFolders folders =
                new OutputFolders(outputs.stream().map(Glob::base).toList(), homesOf(lane), keptFrom(lane));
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

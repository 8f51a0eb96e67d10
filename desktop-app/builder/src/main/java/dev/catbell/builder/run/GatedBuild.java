package dev.catbell.builder.run;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.gate.GateClient;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.FrontEndReach;
import dev.catbell.builder.recipe.Gate;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a back end's tool, and answers its questions, so that only the steps that need a front end wait for it. */
final class GatedBuild {
    private final LaneSteps steps;
    private final BuildContext context;
    private final LaneTracker tracker;
    private final Gate gate;
    private final Map<String, FrontEndReach> reaches = new LinkedHashMap<>();

    /** The front ends that were not built when the tool began. */
    private final Set<String> unfinished = ConcurrentHashMap.newKeySet();

    /** Those that some step of the tool would have read. */
    private final Set<String> needed = ConcurrentHashMap.newKeySet();

    private final Set<String> doneSteps = ConcurrentHashMap.newKeySet();
    private volatile boolean greeted;
    private volatile boolean leftSteps;
    private volatile boolean waited;

    GatedBuild(LaneSteps steps, Gate gate) {
        this.steps = steps;
        this.context = steps.context();
        this.tracker = steps.tracker();
        this.gate = gate;
        context.plan().lanes().stream()
                .filter(lane -> !lane.standalone())
                .forEach(lane -> lane.recipe().reach().ifPresent(reach -> reaches.put(lane.name(), reach.real())));
    }

    void run() throws IOException {
        gate.library().perform();
        try (GateServer server = new GateServer(this::answer)) {
            BuildHost host = steps.host().with(server.variables());
            noteUnfinished();
            call(steps.lane().recipe().build(), host);
            tracker.cleaned.complete(null);
            tracker.planned.complete(null);
            if (!greeted) {
                gate.packed().stream().filter(unfinished::contains).forEach(needed::add);
            }
            if (leftSteps) {
                awaitNeeded(needed);
                call(gate.again(), host);
            }
            if (missedAFrontEnd()) {
                doneSteps.clear();
                unfinished.clear();
                call(gate.again(), host);
            }
        }
    }

    private void call(ProcessCommand command, BuildHost host) throws IOException {
        try {
            steps.execute(command, steps.lane().folder(), host);
        } catch (CancellationException stopped) {
            boolean ownFailure = context.stopped()
                    .getNow(Optional.empty())
                    .filter(cause -> cause.lane().equals(steps.lane().name()))
                    .isPresent();
            if (ownFailure && !needed.isEmpty() && !waited) {
                steps.note("This ran beside " + String.join(", ", new TreeSet<>(needed))
                        + ". If its compiling or its tests need"
                        + " the built front end, give this lane an \"after\" in catbell.json.");
            }
            throw stopped;
        }
    }

    /** Waits for the front ends that the tool needed and could not wait for, and says whether any has changed. */
    private boolean missedAFrontEnd() {
        Set<String> missed = new TreeSet<>(needed);
        missed.removeIf(name -> isLeftToTool(name) || (greeted && !isLate(name)));
        if (missed.isEmpty()) {
            return false;
        }
        if (missed.stream().anyMatch(this::isLate)) {
            tracker.built.complete(null);
        }
        steps.awaitBuilt(lane -> missed.contains(lane.name()));
        missed.removeIf(name -> context.statusOf(context.tracker(name)).state() == LaneState.UP_TO_DATE);
        if (!missed.isEmpty()) {
            steps.note("Building again, to take in " + String.join(", ", missed) + ".");
        }
        return !missed.isEmpty();
    }

    private List<String> answer(List<String> question) {
        List<String> rest = question.subList(1, question.size());
        switch (question.get(0)) {
            case GateClient.HELLO -> {
                greeted = true;
                noteUnfinished();
                return List.copyOf(doneSteps);
            }
            case GateClient.CHECK -> {
                return check(rest);
            }
            case GateClient.RUN -> {
                return new PluginRunAnswer(steps, name -> !isLate(name) && !isLeftToTool(name)).to(rest);
            }
            case GateClient.AWAIT -> awaitNeeded(meeting(rest));
            case GateClient.FINISHED -> {
                if (steps.lane()
                        .recipe()
                        .frontEndsAfter()
                        .filter(rest::contains)
                        .isPresent()) {
                    tracker.cleaned.complete(null);
                }
            }
            case GateClient.GUARDED -> {
                return context.plan().request().server().jars().stream()
                        .map(Path::toString)
                        .toList();
            }
            case GateClient.WRITE -> beforeWriting(rest);
            case GateClient.PREPARED -> tracker.cleaned.complete(null);
            case GateClient.PLANNED -> tracker.planned.complete(null);
            case GateClient.DONE -> doneSteps.addAll(rest);
            case GateClient.LEFT -> leftSteps = true;
            case GateClient.SERVER -> {
                tracker.built.complete(null);
                hold(reaches.keySet());
            }
            default -> throw new IllegalArgumentException("The gate asked " + question.get(0));
        }
        return List.of();
    }

    private void beforeWriting(List<String> paths) {
        try {
            context.beforeWriting(realPaths(paths));
        } catch (CatbellException e) {
            steps.fail(String.valueOf(e.getMessage()), OptionalInt.empty());
            throw new CancellationException();
        }
    }

    private List<String> check(List<String> step) {
        Set<String> met = meeting(step);
        needed.addAll(met);
        boolean later = met.stream().anyMatch(name -> unfinished.contains(name) && !isLate(name));
        Path module = realPaths(step.subList(0, 1)).get(0);
        Stream<String> written = realPaths(step.subList(2, step.size())).stream()
                .flatMap(path -> met.stream()
                        .flatMap(name -> requireNonNull(reaches.get(name)).writtenIn(path, module)))
                .map(Path::toString)
                .distinct();
        return Stream.concat(Stream.of(later ? GateClient.LATER : GateClient.NOW), written)
                .toList();
    }

    /** The front ends that a step may meet, given its module, whether it packs, and its paths. */
    private Set<String> meeting(List<String> step) {
        Path module = realPaths(step.subList(0, 1)).get(0);
        List<Path> paths = realPaths(step.subList(2, step.size()));
        return reaches.entrySet().stream()
                .filter(lane -> !isLeftToTool(lane.getKey())
                        && lane.getValue().meets(module, paths, Boolean.parseBoolean(step.get(1))))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private void awaitNeeded(Set<String> names) {
        needed.addAll(names);
        Set<String> awaited = new HashSet<>(names);
        awaited.removeIf(this::isLate);
        if (!awaited.isEmpty()) {
            hold(awaited);
        }
    }

    private void hold(Set<String> names) {
        tracker.cleaned.complete(null);
        tracker.planned.complete(null);
        if (steps.awaitBuilt(lane -> names.contains(lane.name()))) {
            steps.begin(steps.lane().recipe().build().shown());
        }
        waited = true;
    }

    // Fixed for the whole call, because Gradle goes by what it first saw of a folder.
    private void noteUnfinished() {
        unfinished.addAll(reaches.keySet());
        unfinished.removeIf(name -> context.tracker(name).built.isDone());
    }

    private boolean isLeftToTool(String name) {
        return context.tracker(name).leftToBackEnd.isDone();
    }

    /** Whether a front end may be unable to start before this lane is built. */
    private boolean isLate(String name) {
        return context.waits().followsABackEnd(name);
    }

    private List<Path> realPaths(List<String> texts) {
        return texts.stream()
                .flatMap(text -> FileNames.resolve(steps.lane().folder(), text).stream())
                .map(Folders::real)
                .toList();
    }
}

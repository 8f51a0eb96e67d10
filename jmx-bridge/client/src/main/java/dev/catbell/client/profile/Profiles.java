package dev.catbell.client.profile;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.health.SampledStacks;
import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.api.startup.FlameFrame;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.startup.ProfilePage;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Samples running nodes, and adds their samples up. */
public final class Profiles {

    /** How long nodes are sampled unless the user says otherwise. */
    public static final Duration USUAL = Duration.ofSeconds(10);

    /** How long they may be sampled. */
    public static final Duration LONGEST = Duration.ofMinutes(5);

    private static final int MOST_METHODS = 15;
    private static final int LEAST_MILLIS = 10;

    private Profiles() {}

    /**
     * A method of the application, with the time of the threads whose innermost own frame it was. For threads without
     * one, it is the libraries' work in words.
     *
     * @param computingMillis summed over threads, like {@code waitingMillis}
     */
    public record HotMethod(String method, long computingMillis, long waitingMillis) {

        /** Both times together. */
        public long millis() {
            return computingMillis + waitingMillis;
        }
    }

    /** Samples a node; for {@link Fleet#read}, whose deadline must leave time for it. */
    public static Observed<SampledStacks> sample(Node node, Duration duration) {
        HealthMXBean health = node.bean(HealthMXBean.class);
        SampledStacks sum = inSlices(duration, slice -> NewerFeatures.require("Profiles", () -> health.sample(slice)));
        return Observed.of(sum, node.bean(ThreadsMXBean.class)::getBlindSpots);
    }

    /** The same for the threads that serve one route, such as {@code GET /shop/products/{code}}. Virtual threads are among them. */
    public static Observed<SampledStacks> sample(Node node, Duration duration, String route) {
        HealthMXBean health = node.bean(HealthMXBean.class);
        return new Observed<>(
                inSlices(
                        duration,
                        slice -> NewerFeatures.require("Profiles of a route", () -> health.sampleRoute(route, slice))),
                List.of());
    }

    private static SampledStacks inSlices(Duration duration, IntFunction<SampledStacks> call) {
        SampledStacks sum = new SampledStacks(0, 0, List.of());
        // Short calls fit every transport's deadline, and leave nothing running when the user gives up.
        long end = System.nanoTime() + duration.toNanos();
        do {
            long left = TimeUnit.NANOSECONDS.toMillis(end - System.nanoTime());
            int slice = (int) Math.max(1, Math.min(left, HealthMXBean.LONGEST_SAMPLE_MILLIS));
            SampledStacks more = call.apply(slice);
            sum = new SampledStacks(
                    sum.millis() + more.millis(), sum.samples() + more.samples(), merge(List.of(sum, more)));
        } while (end - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted());
        return sum;
    }

    /** One call tree of several. */
    public static List<FlameFrame> merge(Collection<SampledStacks> samples) {
        MergedFrame root = new MergedFrame("", false);
        samples.forEach(one -> root.add(one.frames()));
        return root.frames();
    }

    /**
     * Where the time went, longest first: to the application's innermost method or, without one, to the libraries' work.
     * The rows add up to all of the time, since the last holds what is too short to be listed.
     */
    public static List<HotMethod> hotMethods(List<FlameFrame> frames) {
        Map<String, long[]> times = new HashMap<>();
        List<Spender> path = new ArrayList<>();
        int column = 0;
        for (FlameFrame frame : frames) {
            path.subList(frame.depth(), path.size()).clear();
            Spender caller = path.isEmpty() ? Spender.NOBODY : path.get(path.size() - 1);
            if (path.isEmpty()) {
                column = frame.name().equals(SampledStacks.COMPUTING) ? 0 : 1;
            } else {
                requireNonNull(times.get(caller.name()))[column] -= frame.millis();
            }
            Spender spender = caller.calling(frame);
            times.computeIfAbsent(spender.name(), first -> new long[2])[column] += frame.millis();
            path.add(spender);
        }
        List<HotMethod> all = times.entrySet().stream()
                .map(method -> new HotMethod(
                        method.getKey(), Math.max(0, method.getValue()[0]), Math.max(0, method.getValue()[1])))
                .filter(method -> method.millis() >= LEAST_MILLIS)
                .toList();
        // Two hundred waiting threads would otherwise push the one that computes off the list.
        List<HotMethod> listed = Stream.concat(
                        longest(all, HotMethod::computingMillis), longest(all, HotMethod::waitingMillis))
                .distinct()
                .sorted(Comparator.comparingLong(HotMethod::millis).reversed())
                .toList();
        HotMethod rest = new HotMethod(
                "All shorter ones",
                Math.max(
                        0,
                        millisOf(SampledStacks.COMPUTING, frames)
                                - listed.stream()
                                        .mapToLong(HotMethod::computingMillis)
                                        .sum()),
                Math.max(
                        0,
                        millisOf(SampledStacks.WAITING, frames)
                                - listed.stream()
                                        .mapToLong(HotMethod::waitingMillis)
                                        .sum()));
        return rest.millis() < LEAST_MILLIS
                ? listed
                : Stream.concat(listed.stream(), Stream.of(rest)).toList();
    }

    /** The part of a call tree below one of the roots of {@link SampledStacks}. */
    public static List<FlameFrame> under(String root, List<FlameFrame> frames) {
        List<FlameFrame> part = new ArrayList<>();
        boolean inside = false;
        for (FlameFrame frame : frames) {
            inside = frame.depth() == 0 ? frame.name().equals(root) : inside;
            if (inside) {
                part.add(frame);
            }
        }
        return part;
    }

    /** How long was sampled, and how much of the threads' time was computing and waiting. */
    public static String summary(Collection<SampledStacks> samples) {
        List<FlameFrame> frames = merge(samples);
        return "Sampled for "
                + Durations.formatMillis(
                        samples.stream().mapToLong(SampledStacks::millis).max().orElse(0))
                + ", " + samples.stream().mapToInt(SampledStacks::samples).sum()
                + " times. Added up, threads computed for "
                + timeOf(SampledStacks.COMPUTING, frames) + " and waited in the middle of their work for "
                + timeOf(SampledStacks.WAITING, frames) + ".";
    }

    /** The samples of some nodes as one page with a flame graph, which needs no network. */
    public static String page(Map<String, SampledStacks> byNode) {
        List<FlameFrame> frames = merge(byNode.values());
        return ProfilePage.html(
                "Profile of " + String.join(", ", byNode.keySet()),
                summary(byNode.values()),
                hotMethods(frames).stream()
                        .map(method -> List.of(
                                Durations.formatMillis(method.millis()),
                                method.method(),
                                "",
                                method.computingMillis() >= method.waitingMillis() ? "computed" : "waited"))
                        .toList(),
                frames);
    }

    private static Stream<HotMethod> longest(List<HotMethod> methods, ToLongFunction<HotMethod> time) {
        return methods.stream()
                .filter(method -> time.applyAsLong(method) > 0)
                .sorted(Comparator.comparingLong(time).reversed().thenComparing(HotMethod::method))
                .limit(MOST_METHODS);
    }

    private static String timeOf(String root, List<FlameFrame> frames) {
        return Durations.formatMillis(millisOf(root, frames));
    }

    private static long millisOf(String root, List<FlameFrame> frames) {
        return frames.stream()
                .filter(frame -> frame.depth() == 0 && frame.name().equals(root))
                .mapToLong(FlameFrame::millis)
                .sum();
    }
}

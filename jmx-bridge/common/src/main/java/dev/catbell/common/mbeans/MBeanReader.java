package dev.catbell.common.mbeans;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;

/**
 * Reads the MBeans of one JVM as masked text. An attribute that throws, hangs or cannot be transferred costs only its
 * own value. Keep one reader for as long as the JVM is read, because it remembers what hangs.
 */
public final class MBeanReader implements AutoCloseable {
    /** The most names that a listing holds. */
    public static final int MOST_NAMES = 50_000;

    private static final int MOST_MBEANS = 500;
    private static final int BYTES_PER_PART = 300;
    private static final long LARGEST_ANSWER = 32 << 20;
    private static final int LONGEST_TEXT = 10_000;
    private static final int LONGEST_PROBLEM = 500;

    /** Quick attributes are read one after the other. After this long, the next is begun beside a slow one. */
    private static final Duration HEAD_START = Duration.ofMillis(10);

    private final MBeanServerConnection server;
    private final long mostBytes;
    private final HangingCalls<MBeanInfo> infos = new HangingCalls<>();
    private final HangingCalls<List<ValuePart>> values = new HangingCalls<>();

    /**
     * How one request is read.
     *
     * @param domains tells the domains that may be seen
     * @param patience how long each attribute may take. None is begun after twice that time.
     */
    public record Terms(MBeanMasks masks, Predicate<String> domains, Duration patience) {}

    /** A reading that is under way. */
    private interface Pending {
        AttributeReading finish() throws InterruptedException;
    }

    public MBeanReader(MBeanServerConnection server) {
        this(server, LARGEST_ANSWER);
    }

    /** A reader whose answers take at most so many bytes. */
    public MBeanReader(MBeanServerConnection server, long mostBytes) {
        this.mostBytes = mostBytes;
        this.server = server;
    }

    /** The names of all MBeans, in order. */
    public List<String> names(Terms terms) throws IOException {
        return finder(terms).all(ObjectName.WILDCARD).stream()
                .map(MBeanFinder.Found::shown)
                .distinct()
                .toList();
    }

    /** What an MBean says about itself; empty if there is none of this name. */
    public Optional<MBeanInfo> describe(String name, Terms terms) throws IOException, InterruptedException {
        Optional<MBeanFinder.Found> found = finder(terms).one(name);
        return found.isEmpty() ? Optional.empty() : Optional.of(info(found.get().real(), terms));
    }

    /**
     * Reads attributes of the MBeans that match.
     *
     * @param wanted attributes in any letter case, or parts of them such as {@code HeapMemoryUsage.used}; empty for all
     */
    public List<AttributeReading> read(String name, List<String> wanted, Terms terms)
            throws IOException, InterruptedException {
        ObjectName pattern = MBeanFinder.parse(name);
        List<MBeanFinder.Found> mbeans = finder(terms).all(pattern);
        if (mbeans.size() > MOST_MBEANS) {
            throw new CatbellException(mbeans.size() + " MBeans match, and at most " + MOST_MBEANS
                    + " are read at once. Narrow the pattern.");
        }
        long lastStart = System.nanoTime() + 2 * terms.patience().toNanos();
        List<Pending> pending = new ArrayList<>();
        for (MBeanFinder.Found mbean : mbeans) {
            pending.addAll(begin(mbean, wanted, terms, lastStart));
        }
        List<AttributeReading> readings = new ArrayList<>();
        for (Pending reading : pending) {
            readings.add(reading.finish());
        }
        return withinLimits(AttributeChoice.keep(readings, wanted));
    }

    /** Interrupts the reads that still hang. */
    @Override
    public void close() {
        infos.close();
        values.close();
    }

    MBeanFinder finder(Terms terms) {
        return new MBeanFinder(server, terms.masks(), terms.domains());
    }

    MBeanInfo info(ObjectName mbean, Terms terms) throws InterruptedException {
        Optional<HangingCalls.Call<MBeanInfo>> call =
                infos.start(mbean, "", terms.patience(), () -> server.getMBeanInfo(mbean));
        try {
            Optional<MBeanInfo> info =
                    call.isEmpty() ? Optional.empty() : call.get().within(terms.patience());
            return info.orElseThrow(() -> new CatbellException(
                    "The MBean did not list its attributes within " + Durations.format(terms.patience()) + "."));
        } catch (ExecutionException e) {
            throw new CatbellException("The MBean did not list its attributes. " + explain(e, false, terms));
        }
    }

    /** Reads one attribute. */
    AttributeReading value(MBeanFinder.Found mbean, MBeanAttributeInfo attribute, Terms terms)
            throws InterruptedException {
        return begin(mbean, attribute, terms).finish();
    }

    private List<Pending> begin(MBeanFinder.Found mbean, List<String> wanted, Terms terms, long lastStart)
            throws InterruptedException {
        String late = "Not read, because the time ran out. Ask for less, or give it longer with --timeout.";
        if (System.nanoTime() - lastStart > 0) {
            return List.of(problem(mbean, "", false, late));
        }
        MBeanInfo info;
        try {
            info = info(mbean.real(), terms);
        } catch (CatbellException e) {
            return List.of(problem(mbean, "", false, String.valueOf(e.getMessage())));
        }
        List<Pending> pending = new ArrayList<>();
        for (MBeanAttributeInfo attribute : AttributeChoice.toRead(info, wanted)) {
            pending.add(
                    System.nanoTime() - lastStart > 0
                            ? problem(mbean, attribute.getName(), attribute.isWritable(), late)
                            : begin(mbean, attribute, terms));
        }
        return pending;
    }

    private Pending begin(MBeanFinder.Found mbean, MBeanAttributeInfo attribute, Terms terms)
            throws InterruptedException {
        String name = attribute.getName();
        boolean writable = attribute.isWritable();
        if (!attribute.isReadable()) {
            return problem(mbean, name, writable, "It can only be set, not read.");
        }
        boolean secret = MBeanMasks.isSecretAttribute(mbean.real(), name);
        // Unfolding runs on that thread too, because a value's toString may hang as well.
        Optional<HangingCalls.Call<List<ValuePart>>> started = values.start(
                mbean.real(),
                name,
                terms.patience(),
                () -> ValueUnfolder.unfold(
                        name, server.getAttribute(mbean.real(), name), secret, terms.masks(), LONGEST_TEXT));
        if (started.isEmpty()) {
            return problem(mbean, name, writable, "Not read, because too many other attributes hang.");
        }
        HangingCalls.Call<List<ValuePart>> call = started.get();
        partsOf(call, HEAD_START, name, secret, terms);
        return () ->
                new AttributeReading(mbean.shown(), writable, partsOf(call, terms.patience(), name, secret, terms));
    }

    private static List<ValuePart> partsOf(
            HangingCalls.Call<List<ValuePart>> call, Duration patience, String attribute, boolean secret, Terms terms)
            throws InterruptedException {
        try {
            return call.within(patience)
                    .orElseGet(() -> List.of(
                            ValuePart.problem(attribute, "No answer within " + Durations.format(patience) + ".")));
        } catch (ExecutionException e) {
            return List.of(ValuePart.problem(attribute, explain(e, secret, terms)));
        }
    }

    private static String explain(ExecutionException failed, boolean secret, Terms terms) {
        Throwable failure = requireNonNullElse(failed.getCause(), failed);
        // What an MBean throws comes wrapped in an exception of JMX, so a bare IOException is the connection's.
        String why = MBeanFailures.untransferable(failure)
                .map(reason -> "Not transferred: " + reason + ".")
                .orElseGet(() -> (failure instanceof IOException ? "The connection broke with " : "It threw ")
                        + MBeanFailures.thrown(failure, !secret));
        String masked = terms.masks().inside("", why);
        return masked.length() > LONGEST_PROBLEM ? masked.substring(0, LONGEST_PROBLEM) + "…" : masked;
    }

    private static Pending problem(MBeanFinder.Found mbean, String attribute, boolean writable, String why) {
        return () -> new AttributeReading(mbean.shown(), writable, List.of(ValuePart.problem(attribute, why)));
    }

    private List<AttributeReading> withinLimits(List<AttributeReading> readings) {
        List<AttributeReading> kept = new ArrayList<>();
        long bytes = 0;
        for (AttributeReading reading : readings) {
            long length = reading.parts().stream()
                    .mapToLong(part -> (long) reading.mbean().length()
                            + part.label().length()
                            + part.text().length())
                    .sum();
            long size = (long) BYTES_PER_PART * reading.parts().size() + Character.BYTES * length;
            if (bytes + size <= mostBytes) {
                bytes += size;
                kept.add(reading);
            } else {
                ValuePart left = ValuePart.problem(
                        reading.parts().get(0).path().get(0),
                        "Left out, because the answer is too large. Ask for less.");
                kept.add(new AttributeReading(reading.mbean(), reading.writable(), List.of(left)));
            }
        }
        return kept;
    }
}

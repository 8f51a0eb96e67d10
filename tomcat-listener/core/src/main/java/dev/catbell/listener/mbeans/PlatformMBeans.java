package dev.catbell.listener.mbeans;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanListing;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.common.CatbellException;
import dev.catbell.common.mbeans.MBeanMasks;
import dev.catbell.common.mbeans.MBeanReader;
import dev.catbell.common.mbeans.MBeanWriter;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.listener.config.ConfigSnapshot;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.host.Budget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The MBeans of this JVM, with this node's secrets masked. Its reader is made for the first request. */
public final class PlatformMBeans {
    private static final int BYTES_PER_NAME = 160;
    private static final Duration LONGEST_PATIENCE = Duration.ofMinutes(1);
    private static final Duration PATIENCE_OF_A_WRITE = Duration.ofSeconds(5);

    private final ConfigValues config;
    private @Nullable MBeanReader reader;
    private boolean closed;

    /** Work on the MBean server. It declares the exceptions of a remote one. */
    interface Request<T> {
        T run() throws IOException, InterruptedException;
    }

    public PlatformMBeans(ConfigValues config) {
        this.config = config;
    }

    /** Interrupts the reads that still hang. */
    public synchronized void close() {
        closed = true;
        if (reader != null) {
            reader.close();
        }
    }

    MBeanListing list(ReadableDomains domains) {
        List<String> names = answer(() -> reader().names(terms(domains, LONGEST_PATIENCE)));
        return new MBeanListing(
                names.stream().limit(Budget.ANSWER.count(BYTES_PER_NAME)).toList(), names.size(), domains.patterns());
    }

    List<MBeanDescription> describe(ReadableDomains domains, String name, long patienceMillis) {
        domains.check(name);
        return answer(() -> reader().describe(name, terms(domains, patience(patienceMillis)))).stream()
                .map(MBeanDescription::of)
                .toList();
    }

    List<MBeanValue> read(ReadableDomains domains, String name, List<String> attributes, long patienceMillis) {
        domains.check(name);
        List<String> wanted = requireNonNullElse(attributes, List.of());
        return answer(() -> reader().read(name, wanted, terms(domains, patience(patienceMillis)))).stream()
                .flatMap(reading -> reading.parts().stream()
                        .map(part -> new MBeanValue(
                                reading.mbean(),
                                part.path(),
                                MBeanValue.Kind.valueOf(part.kind().name()),
                                part.text(),
                                part.fingerprint(),
                                reading.writable() && part.path().size() == 1)))
                .toList();
    }

    MBeanWriter writer(BiConsumer<String, String> journal) {
        return new MBeanWriter(
                ManagementFactory.getPlatformMBeanServer(),
                reader(),
                terms(ReadableDomains.ALL, PATIENCE_OF_A_WRITE),
                journal);
    }

    static <T> T answer(Request<T> request) {
        try {
            return request.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The node is stopping.", e);
        }
    }

    private synchronized MBeanReader reader() {
        if (closed) {
            throw new IllegalStateException("The node is stopping.");
        }
        if (reader == null) {
            reader = new MBeanReader(ManagementFactory.getPlatformMBeanServer(), Budget.ANSWER.bytes());
        }
        return reader;
    }

    /** The secrets are learnt anew each time, because config changes. On SAP Commerce it holds no system property. */
    private MBeanReader.Terms terms(ReadableDomains domains, Duration patience) {
        ConfigSnapshot snapshot = config.snapshot();
        Properties system = System.getProperties();
        Map<String, String> variables = System.getenv();
        KnownSecrets known = snapshot.knownSecrets(snapshot.keys())
                .learn(system.stringPropertyNames(), key -> Stream.ofNullable(system.getProperty(key)))
                // A shell's PWD and OLDPWD are folders.
                .learn(
                        variables.keySet(),
                        key -> key.endsWith("PWD") ? Stream.empty() : Stream.ofNullable(variables.get(key)));
        return new MBeanReader.Terms(new MBeanMasks(known, config::platformHides), domains::contain, patience);
    }

    private static Duration patience(long millis) {
        if (millis <= 0) {
            throw new CatbellException("patienceMillis must be above 0. Give a time such as 2000.");
        }
        return Duration.ofMillis(Math.min(millis, LONGEST_PATIENCE.toMillis()));
    }
}

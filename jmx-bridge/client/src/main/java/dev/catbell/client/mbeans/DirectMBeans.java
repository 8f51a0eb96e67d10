package dev.catbell.client.mbeans;

import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanListing;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.api.mbeans.MBeansMXBean;
import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.LinkException;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.common.mbeans.MBeanMasks;
import dev.catbell.common.mbeans.MBeanReader;
import dev.catbell.common.mbeans.MBeanWriter;
import dev.catbell.common.secrets.KnownSecrets;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import org.jspecify.annotations.Nullable;

/** What the listener would do, done from here over plain JMX: for a JVM without it, and for the JDK's readonly role. */
final class DirectMBeans implements MBeansMXBean {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration SECRETS_KEPT = Duration.ofSeconds(30);

    private final Connection connection;
    private final MBeanServerConnection server;
    private final MBeanReader reader;
    private volatile @Nullable LearntMasks learnt;

    private record LearntMasks(MBeanMasks masks, long atNanos) {}

    private interface Request<T> {
        T run() throws IOException, InterruptedException;
    }

    DirectMBeans(Connection connection) {
        this.connection = connection;
        server = connection.mbeanServer().orElseThrow();
        reader = new MBeanReader(server);
    }

    boolean uses(Connection other) {
        return connection.equals(other);
    }

    void close() {
        reader.close();
    }

    @Override
    public List<String> getDomains() {
        return List.of();
    }

    @Override
    public MBeanListing list() {
        List<String> names = answer(() -> reader.names(terms(PATIENCE)));
        return new MBeanListing(names.stream().limit(MBeanReader.MOST_NAMES).toList(), names.size(), getDomains());
    }

    @Override
    public List<MBeanDescription> describe(String name, long patienceMillis) {
        return answer(() -> reader.describe(name, terms(Duration.ofMillis(patienceMillis)))).stream()
                .map(MBeanDescription::of)
                .toList();
    }

    @Override
    public List<MBeanValue> read(String name, List<String> attributes, long patienceMillis) {
        return answer(() -> reader.read(name, attributes, terms(Duration.ofMillis(patienceMillis)))).stream()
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

    @Override
    public String write(String name, String attribute, String value, String author) {
        return answer(() -> writer().set(name, attribute, value));
    }

    @Override
    public String call(String name, String operation, List<String> types, List<String> arguments, String author) {
        return answer(() -> writer().call(name, operation, types, arguments));
    }

    private MBeanWriter writer() throws IOException {
        return new MBeanWriter(server, reader, terms(PATIENCE), (mbean, noJournal) -> {});
    }

    private MBeanReader.Terms terms(Duration patience) throws IOException {
        LearntMasks last = learnt;
        if (last == null || System.nanoTime() - last.atNanos() > SECRETS_KEPT.toNanos()) {
            Map<String, String> properties = systemProperties();
            KnownSecrets known =
                    new KnownSecrets().learn(properties.keySet(), key -> Stream.ofNullable(properties.get(key)));
            last = new LearntMasks(new MBeanMasks(known, key -> false), System.nanoTime());
            learnt = last;
        }
        return new MBeanReader.Terms(last.masks(), domain -> true, patience);
    }

    private Map<String, String> systemProperties() throws IOException {
        Map<String, String> properties = new HashMap<>();
        try {
            ObjectName runtime = new ObjectName(ManagementFactory.RUNTIME_MXBEAN_NAME);
            if (server.getAttribute(runtime, "SystemProperties") instanceof TabularData table) {
                table.values().stream()
                        .map(CompositeData.class::cast)
                        .forEach(row ->
                                properties.put(String.valueOf(row.get("key")), String.valueOf(row.get("value"))));
            }
        } catch (JMException | JMRuntimeException | NodeRefusal notOffered) {
            // Then the secrets in them cannot be read from here either.
        }
        return properties;
    }

    private static <T> T answer(Request<T> request) {
        try {
            return request.run();
        } catch (IOException e) {
            throw new LinkException(
                    MBeanWriter.untransferable(e)
                            .map(why -> "The MBean has answered, but " + why
                                    + ", so Catbell cannot tell a result from an error.")
                            .orElse("The connection broke. Check that the server runs."),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LinkException("The call was given up.", e);
        }
    }
}

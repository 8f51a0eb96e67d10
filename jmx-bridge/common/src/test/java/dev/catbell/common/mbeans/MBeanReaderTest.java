package dev.catbell.common.mbeans;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import dev.catbell.common.secrets.KnownSecrets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.DynamicMBean;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanException;
import javax.management.MBeanInfo;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class MBeanReaderTest {
    private static final String SECRET = "s3cr3t-value";
    private static final Duration PATIENT = Duration.ofMinutes(1);

    private final MBeanServer server = MBeanServerFactory.newMBeanServer();
    private final MBeanReader reader = new MBeanReader(server);

    /** An MBean with an attribute for each entry. A {@link Callable} is called for its value. */
    private record Bean(Map<String, ?> values) implements DynamicMBean {
        @Override
        public Object getAttribute(String name) throws MBeanException {
            try {
                return values.get(name) instanceof Callable<?> getter
                        ? getter.call()
                        : requireNonNull(values.get(name));
            } catch (Exception e) {
                throw new MBeanException(e);
            }
        }

        @Override
        public MBeanInfo getMBeanInfo() {
            MBeanAttributeInfo[] attributes = values.keySet().stream()
                    .map(name -> new MBeanAttributeInfo(name, "java.lang.Object", "", true, false, false))
                    .toArray(MBeanAttributeInfo[]::new);
            return new MBeanInfo("Bean", "", attributes, null, null, null);
        }

        @Override
        public void setAttribute(Attribute attribute) {
            throw new UnsupportedOperationException();
        }

        @Override
        public AttributeList getAttributes(String[] names) {
            throw new UnsupportedOperationException();
        }

        @Override
        public AttributeList setAttributes(AttributeList attributes) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Object invoke(String operation, Object[] arguments, String[] signature) {
            throw new UnsupportedOperationException();
        }
    }

    @Test
    void secretsAreMaskedInEveryShapeAndCountsAreNot() throws Exception {
        CompositeType pair = new CompositeType(
                "Pair", "Pair", new String[] {"name", "value"}, new String[] {"name", "value"}, new OpenType<?>[] {
                    SimpleType.STRING, SimpleType.STRING
                });
        register(
                "a:type=Shapes",
                Map.of(
                        "Arguments",
                        new String[] {"-Ddb.password=two " + SECRET, "--api-key", SECRET, "-Xmx1g"},
                        "Chars",
                        Map.of("password", SECRET.toCharArray()),
                        "Dump",
                        "a=b\ndb.url=jdbc\\:h2\\:mem\\:x;PASSWORD\\=" + SECRET + "\nmail.password=two " + SECRET,
                        "Nested",
                        Map.of("db.password", Map.of("origin", "file", "value", SECRET)),
                        "Pairs",
                        List.of(new CompositeDataSupport(pair, Map.of("name", "db.password", "value", SECRET))),
                        "Password",
                        123456,
                        "Throws",
                        (Callable<?>) () -> {
                            throw new IllegalStateException("token=" + SECRET);
                        },
                        "Token",
                        (Callable<?>) () -> {
                            throw new IllegalStateException(SECRET + " has expired");
                        },
                        "TokenCount",
                        3,
                        "Tokens",
                        Map.of(SECRET, "ana")));

        Map<String, String> values = read("a:type=Shapes", PATIENT);

        assertThat(values.toString()).doesNotContain(SECRET, "123456");
        assertThat(values)
                .contains(
                        entry("Arguments[3]", "-Xmx1g"),
                        entry("Dump", "a=b\ndb.url=jdbc:h2:mem:x;PASSWORD=********\nmail.password=********"),
                        entry("Pairs[0].name", "db.password"),
                        entry("Token", "It threw IllegalStateException"),
                        entry("TokenCount", "3"));
    }

    @Test
    void aSecretInANameIsMaskedAndCannotBeFoundWithPatterns() throws Exception {
        register("a:type=Pool,url=" + ObjectName.quote("jdbc:mysql://shop:" + SECRET + "@db/shop"), Map.of("Size", 3));

        List<String> names = reader.names(terms(PATIENT)).stream()
                .filter(name -> name.startsWith("a:"))
                .toList();

        assertThat(names)
                .singleElement()
                .asString()
                .contains("jdbc:mysql://shop:")
                .doesNotContain(SECRET);
        assertThat(read(names.get(0), PATIENT)).containsOnly(entry("Size", "3"));
        assertThat(read("a:type=Pool,url=\"jdbc:mysql://shop:*\"", PATIENT)).hasSize(1);
        assertThat(read("a:type=Pool,url=\"jdbc:mysql://shop:s3*\"", PATIENT)).isEmpty();
    }

    @Test
    void hangingReadsAreBoundedNotRepeatedAndEndedByClose() throws Exception {
        AtomicInteger inside = new AtomicInteger();
        Callable<String> hanging = () -> {
            inside.incrementAndGet();
            try {
                new CountDownLatch(1).await();
                return "never";
            } finally {
                inside.decrementAndGet();
            }
        };
        register(
                "a:type=Stuck",
                IntStream.range(0, 30).boxed().collect(Collectors.toMap(index -> "A" + index, index -> hanging)));
        register("a:type=Sound", Map.of("Answer", 42));

        await().atMost(PATIENT)
                .untilAsserted(() -> assertThat(
                                read("a:type=Stuck", Duration.ofMillis(200)).values())
                        .hasSize(30)
                        .contains("No answer within 200 ms.", "Not read, because too many other attributes hang."));
        await().atMost(PATIENT).until(() -> inside.get() >= HangingCalls.MOST_FOR_AN_MBEAN);
        read("a:type=Stuck", Duration.ofMillis(200));

        assertThat(inside).hasValue(HangingCalls.MOST_FOR_AN_MBEAN);
        assertThat(read("a:type=Sound", PATIENT)).containsOnly(entry("Answer", "42"));
        reader.close();
        await().atMost(PATIENT).until(() -> inside.get() == 0);
    }

    @Test
    void anAttributeThatHungIsReadAfreshOnceItHasAnswered() throws Exception {
        CountDownLatch gate = new CountDownLatch(1);
        AtomicInteger reads = new AtomicInteger();
        register("a:type=Slow", Map.of("Reads", (Callable<?>) () -> {
            gate.await();
            return reads.incrementAndGet();
        }));
        await().atMost(PATIENT)
                .until(() -> read("a:type=Slow", Duration.ofMillis(100)).containsKey("Reads"));

        gate.countDown();

        int first = Integer.parseInt(requireNonNull(read("a:type=Slow", PATIENT).get("Reads")));
        assertThat(read("a:type=Slow", PATIENT)).containsEntry("Reads", Integer.toString(first + 1));
    }

    @Test
    void hugeDeepAndCircularValuesAreCutAndSaySo() throws Exception {
        List<Object> circle = new ArrayList<>();
        circle.add(circle);
        register(
                "a:type=Big",
                Map.of(
                        "Circle",
                        circle,
                        "Long",
                        "x".repeat(20_000),
                        "Many",
                        new int[1_000_000],
                        "Plain",
                        new Object()));

        Map<String, String> values = read("a:type=Big", PATIENT);

        assertThat(values)
                .contains(
                        entry("Circle" + "[0]".repeat(ValueUnfolder.DEEPEST - 1), "1 item, 0 shown"),
                        entry("Many", "1000000 items, 4999 shown"),
                        entry("Plain", "java.lang.Object"));
        assertThat(values.get("Long")).endsWith("(cut after 10000 characters)");
    }

    @Property(seed = "18", tries = 200)
    void aValueUnderASecretKeyNeverShowsWhateverItHolds(
            @ForAll @StringLength(max = 20) String before, @ForAll @AlphaChars @StringLength(max = 8) String prefix) {
        String secret = before.replaceAll("[\\n\\r\\u0085\\u2028\\u2029]", "") + SECRET;
        Object value = List.of("-D" + prefix + ".password=" + secret, Map.of(prefix + "Password", secret));

        assertThat(ValueUnfolder.unfold("Settings", value, false, terms(PATIENT).masks(), 1000)
                        .toString())
                .doesNotContain(SECRET);
    }

    private void register(String name, Map<String, ?> values) throws JMException {
        server.registerMBean(new Bean(values), new ObjectName(name));
    }

    private Map<String, String> read(String name, Duration patience) throws Exception {
        return reader.read(name, List.of(), terms(patience)).stream()
                .flatMap(reading -> reading.parts().stream())
                .collect(Collectors.toMap(ValuePart::label, ValuePart::text));
    }

    private static MBeanReader.Terms terms(Duration patience) {
        return new MBeanReader.Terms(new MBeanMasks(new KnownSecrets(), key -> false), domain -> true, patience);
    }
}

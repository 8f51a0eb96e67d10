package dev.catbell.listener.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.PeriodicWork;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Knows the values of the config's masked keys, so that they are masked in messages too. It learns on a thread of its
 * own, because reading the config takes locks that a stuck application may hold. A value that is replaced stays known.
 */
public final class ConfigSecrets implements Feature {
    private static final long STALE_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final long PATIENCE_MILLIS = 2000;
    private static final int MOST_CHARACTERS = 100_000;

    /** Under a key such as {@code key-serializer} or {@code token-uri}, these name something and are no secret. */
    private static final Pattern REFERENCE = Pattern.compile(
            "(?s)(?:/|[A-Za-z]:\\\\|classpath:|file:|https?://|\\$\\{).*|(?:[a-z]\\w*+\\.){2,20}+[A-Z][\\w$]*+");

    private final ConfigValues config;
    private final BooleanSupplier started;
    private final PeriodicWork learning = new PeriodicWork("secrets", Duration.ofSeconds(1), this::learnIfDue);

    /** The one that has not been seen for longest comes first. */
    private final Set<String> values = new LinkedHashSet<>();

    private final AtomicBoolean changed = new AtomicBoolean(true);
    private volatile KnownSecrets known = new KnownSecrets();
    private volatile CountDownLatch awaited = new CountDownLatch(0);
    private volatile long askedAt;
    private volatile long learntAt;
    private volatile int systemPropertiesHash;

    /** Unless somebody asks, the webapps' config is left alone until the start has ended. */
    public ConfigSecrets(ConfigValues config, BooleanSupplier started) {
        this.config = config;
        this.started = started;
    }

    /** What has been learnt so far. It never waits. */
    public KnownSecrets known() {
        return known;
    }

    /** For an answer: it waits a moment if there may be more to learn. */
    public KnownSecrets upToDate() {
        CountDownLatch learnt;
        synchronized (this) {
            boolean due = changed.get()
                    || System.nanoTime() - learntAt > STALE_NANOS
                    || systemPropertiesHash
                            != System.getProperties().stringPropertyNames().hashCode();
            if (due && awaited.getCount() == 0) {
                awaited = new CountDownLatch(1);
                askedAt = System.nanoTime();
                learning.runAfter(0);
            }
            learnt = awaited;
        }
        try {
            // A reading that hangs holds up only the answers that came with it.
            long left = PATIENCE_MILLIS - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - askedAt);
            boolean unused = learnt.await(left, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return known;
    }

    /** Learns a value that a change sets, before the application gets it. */
    void learnChange(String key, String value) {
        learn(secretsIn(key, value, config.masked(key, value)).toList());
    }

    @Override
    public List<PeriodicWork> periodicWork() {
        return List.of(learning);
    }

    @Override
    public void webappsChanged() {
        changed.set(true);
    }

    private void learnIfDue() {
        CountDownLatch asked = awaited;
        try {
            if (asked.getCount() > 0 || (changed.get() && started.getAsBoolean())) {
                changed.set(false);
                learntAt = System.nanoTime();
                learn(ofProcess());
                learn(ofStores());
            }
        } finally {
            asked.countDown();
        }
    }

    /** On SAP Commerce, the config holds no system property. */
    private List<String> ofProcess() {
        Properties system = System.getProperties();
        Set<String> names = system.stringPropertyNames();
        systemPropertiesHash = names.hashCode();
        return Stream.concat(
                        names.stream().map(name -> Map.entry(name, system.getProperty(name, ""))),
                        // A shell's PWD and OLDPWD are folders.
                        System.getenv().entrySet().stream()
                                .filter(variable -> !variable.getKey().matches("(OLD)?PWD")))
                .flatMap(
                        pair -> secretsIn(pair.getKey(), pair.getValue(), Secrets.mask(pair.getKey(), pair.getValue())))
                .toList();
    }

    private List<String> ofStores() {
        ConfigSnapshot snapshot = config.snapshot();
        return snapshot.keys().stream()
                .flatMap(key -> snapshot.byScope(key).values().stream()
                        .flatMap(found -> secretsIn(key, found.value(), config.masked(key, found))))
                .toList();
    }

    /** Under a doubtful key, such as {@code token.validity}, a plain word or number is taken for a setting. */
    private static Stream<String> secretsIn(String key, String value, String shown) {
        if (shown.equals(value)) {
            return Stream.empty();
        }
        boolean whole = shown.equals(Secrets.MASK)
                && (KnownSecrets.isCertain(key)
                        || !(KnownSecrets.isCommonplace(value)
                                || REFERENCE.matcher(value).matches()));
        return Stream.concat(whole ? Stream.of(value.strip()) : Stream.empty(), Secrets.within(value).stream())
                .flatMap(ConfigSecrets::spellings);
    }

    /** As it is, in a URL, and in JSON. */
    private static Stream<String> spellings(String secret) {
        return Stream.of(
                        secret,
                        URLEncoder.encode(secret, UTF_8),
                        secret.replace("\\", "\\\\").replace("\"", "\\\""))
                .distinct();
    }

    private void learn(List<String> secrets) {
        synchronized (values) {
            boolean news = false;
            for (String secret : secrets) {
                if (secret.length() <= MOST_CHARACTERS / 10) {
                    news |= !values.remove(secret);
                    values.add(secret);
                }
            }
            if (news) {
                long characters = values.stream().mapToLong(String::length).sum();
                for (Iterator<String> oldest = values.iterator(); characters > MOST_CHARACTERS; oldest.remove()) {
                    characters -= oldest.next().length();
                }
                KnownSecrets all = new KnownSecrets();
                values.forEach(all::add);
                known = all;
            }
        }
    }
}

package dev.catbell.relay.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.relay.RelayHost;
import dev.catbell.api.relay.RelayMember;
import dev.catbell.api.relay.RelayProvider;
import dev.catbell.testkit.Ports;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** A node whose shared state is a set of words, and which echoes requests. */
public final class FakeHost implements RelayHost, AutoCloseable {
    public static final String SECRET = "m8Qw2vLx7Rt4Zp1Ks9Yb3Nc6Hd0Jf5Ge";

    public final Map<String, String> settings = new ConcurrentHashMap<>();
    public final Map<String, String> config = new ConcurrentHashMap<>();
    public final Set<String> facts = new ConcurrentSkipListSet<>();
    public final List<String> log = new CopyOnWriteArrayList<>();
    public final List<String> requests = new CopyOnWriteArrayList<>();
    public final int port = Ports.free();
    public volatile UnaryOperator<String> answers = UnaryOperator.identity();
    public volatile ClassLoader drivers = FakeHost.class.getClassLoader();

    private final String name;
    private RelayProvider.Relay relay;

    public FakeHost(String name) {
        this.name = name;
        with("relaySecret", SECRET).with("relayBind", "127.0.0.1").with("relayPort", Integer.toString(port));
    }

    public FakeHost with(String setting, String value) {
        settings.put(setting, value);
        return this;
    }

    public String address() {
        return settings.getOrDefault("relayExternalAddress", "127.0.0.1:" + port);
    }

    public FakeHost join() throws IOException {
        return join(FakeHost.class.getClassLoader());
    }

    public FakeHost join(ClassLoader loader) throws IOException {
        relay = ServiceLoader.load(RelayProvider.class, loader)
                .findFirst()
                .orElseThrow()
                .join(this);
        return this;
    }

    public RelayProvider.Relay relay() {
        return relay;
    }

    public List<String> members() {
        return relay.getMembers().stream().map(RelayMember::name).toList();
    }

    public String idOf(String member) {
        return relay.getMembers().stream()
                .filter(each -> each.name().equals(member))
                .findFirst()
                .orElseThrow()
                .id();
    }

    public String ask(String member, String request) {
        return relay.forward(idOf(member), request, Patience.LIMIT.toMillis());
    }

    public void learn(String fact) {
        facts.add(fact);
        relay.stateChanged();
    }

    public void awaitMembers(String... names) {
        Patience.eventually(
                () -> assertThat(members()).as("%s, which logged %s", name, log).containsExactlyInAnyOrder(names));
    }

    public void awaitFacts(String... expected) {
        Patience.eventually(
                () -> assertThat(facts).as("%s, which logged %s", name, log).containsExactlyInAnyOrder(expected));
    }

    public void awaitLog(String text) {
        Patience.eventually(() -> assertThat(log).anyMatch(line -> line.contains(text)));
    }

    @Override
    public String nodeName() {
        return name;
    }

    @Override
    public Optional<String> setting(String attribute) {
        return Optional.ofNullable(settings.get(attribute));
    }

    @Override
    public Optional<String> configValue(String key) {
        return Optional.ofNullable(config.get(key));
    }

    @Override
    public List<ClassLoader> driverLoaders() {
        return List.of(ClassLoader.getPlatformClassLoader(), drivers);
    }

    @Override
    public String answer(String request, boolean readOnly) {
        requests.add(request);
        return name + (readOnly ? " reads " : " does ") + answers.apply(request);
    }

    @Override
    public byte[] sharedState() {
        return String.join(" ", facts).getBytes(UTF_8);
    }

    @Override
    public void merge(byte[] state) {
        if (state.length > 0) {
            facts.addAll(List.of(new String(state, UTF_8).split(" ", -1)));
        }
    }

    @Override
    public void log(System.Logger.Level level, String message) {
        log.add(level + " " + message);
    }

    @Override
    public void close() {
        if (relay != null) {
            relay.close();
        }
    }
}

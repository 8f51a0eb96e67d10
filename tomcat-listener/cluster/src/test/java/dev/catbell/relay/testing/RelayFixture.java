package dev.catbell.relay.testing;

import dev.catbell.testkit.Forwarder;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;

/** Makes hosts and forwarders, and closes them after each test. */
public abstract class RelayFixture {
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @AfterEach
    final void closeAll() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    protected final <T extends AutoCloseable> T closing(T resource) {
        opened.push(resource);
        return resource;
    }

    protected final FakeHost host(String name) {
        return closing(new FakeHost(name));
    }

    protected final Forwarder before(FakeHost host) throws IOException {
        Forwarder forwarder = closing(Forwarder.to(host.port).recording());
        host.with("relayExternalAddress", forwarder.address());
        return forwarder;
    }

    protected static String addresses(FakeHost... hosts) {
        return Stream.of(hosts).map(FakeHost::address).collect(Collectors.joining(", "));
    }

    /** The first becomes the coordinator. */
    protected static void joinByList(FakeHost... hosts) throws IOException {
        joinBy("relayHosts", addresses(hosts), hosts);
    }

    protected static void joinBy(String setting, String value, FakeHost... hosts) throws IOException {
        for (FakeHost host : hosts) {
            host.with(setting, value).join();
        }
        awaitTogether(hosts);
    }

    protected static void awaitTogether(FakeHost... hosts) {
        for (FakeHost host : hosts) {
            host.awaitMembers(Stream.of(hosts).map(FakeHost::nodeName).toArray(String[]::new));
        }
    }
}

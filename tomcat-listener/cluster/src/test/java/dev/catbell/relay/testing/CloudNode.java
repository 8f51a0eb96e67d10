package dev.catbell.relay.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.relay.RelayMXBean;
import dev.catbell.api.relay.RelayMember;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Forwarder;
import dev.catbell.testkit.Jars;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A stock Tomcat with the listener, the relay and a webapp that logs, behind a forwarder. */
public final class CloudNode implements AutoCloseable {
    public static final String TOKEN = "write-Xk3Vb8Nq1Zr6Tm4Wc9Ld2Hs7Fy0Pj5";
    public static final String READ_TOKEN = "read-Gu7Ae2Ro5Ki9Mx3Bt6Sn1Cz4Qv8Dw0";

    private final TomcatBuilder builder;
    private final Forwarder forwarder;
    private TestTomcat tomcat;

    public CloudNode(Distribution distribution, String name, String group) throws IOException {
        int port = Ports.free();
        forwarder = Forwarder.to(port).recording();
        builder = TestTomcat.of(distribution)
                .listener(name, group)
                .lib(Jars.holding("dev.catbell.relay.JGroupsRelayProvider"))
                .webapp("shop", TestWebapp.LOGBACK)
                .environment("CATBELL_RELAY_SECRET", FakeHost.SECRET)
                .attribute("relayBind", "127.0.0.1")
                .attribute("relayPort", Integer.toString(port))
                .attribute("relayExternalAddress", forwarder.address());
    }

    public TomcatBuilder builder() {
        return builder;
    }

    public Forwarder forwarder() {
        return forwarder;
    }

    public TestTomcat tomcat() {
        return tomcat;
    }

    public void launch(CloudNode... known) {
        String hosts = Stream.of(known).map(node -> node.forwarder.address()).collect(Collectors.joining(","));
        tomcat = builder.attribute("relayHosts", hosts).build().launch();
    }

    /** Asks this node alone, so that no client can help the relay along. */
    public void awaitMembers(String... names) {
        tomcat.awaitStarted();
        Patience.eventually(() -> {
            assertThat(tomcat.mxbean(NodeMXBean.class).getStatus().relayed())
                    .as(tomcat::console)
                    .isTrue();
            assertThat(tomcat.mxbean(RelayMXBean.class).getMembers())
                    .extracting(RelayMember::name)
                    .containsExactlyInAnyOrder(names);
        });
    }

    /** The finest level at which the cart writes to the log file now. */
    public String cartLevel() {
        String message = UUID.randomUUID().toString();
        tomcat.get("/shop/log?message=" + message);
        return tomcat.log("shop")
                .lines()
                .filter(line -> line.endsWith("com.shop.cart.CartService " + message))
                .map(line -> line.substring(0, line.indexOf(' ')))
                .findFirst()
                .orElseThrow();
    }

    public void awaitCartLevel(String level) {
        Patience.eventually(() -> assertThat(cartLevel()).as(tomcat::console).isEqualTo(level));
    }

    @Override
    public void close() throws IOException {
        forwarder.close();
        if (tomcat != null) {
            tomcat.close();
        }
    }
}

package dev.catbell.listener.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.node.Hook;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.relay.RelayMXBean;
import dev.catbell.api.relay.RelayProvider;
import dev.catbell.listener.Nodes;
import dev.catbell.listener.http.JolokiaCalls;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class RelayHostIT {
    private static final String SET_DEBUG =
            request("catbell:type=Logging", "setLevelFor", "com.shop.cart", "DEBUG", "keep");

    @Test
    void joinsWhenItCanAnswersItsPeersAndSharesItsChanges() {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener("shop-1")
                .attribute("relayHosts", "peer")
                .jvmOptions("-Ddb.password=" + Nodes.MARKER)
                .webapp("a", TestWebapp.LOG4J)
                .prepare(RelayHostIT::install)
                .start()) {
            NodeMXBean node = tomcat.mxbean(NodeMXBean.class);
            tomcat.awaitConsole("Nobody answers at peer");
            assertThat(node.getHooks()).contains(new Hook("Relay", false, "Nobody answers at peer"));
            assertThat(node.getStatus().relayed()).isFalse();

            tomcat.openGate();
            await().atMost(Nodes.PATIENCE).until(() -> node.getStatus().relayed());
            RelayMXBean relay = tomcat.mxbean(RelayMXBean.class);
            assertThat(relay.forward("config", "db.password", 0)).isEqualTo(Nodes.MARKER);
            assertThat(relay.forwardRead("1", SET_DEBUG, 0)).contains("\"status\":403");
            assertThat(relay.forward("1", request("catbell:type=Relay", "forward", "1", SET_DEBUG, 0), 0))
                    .contains("\"status\":403");
            assertThat(relay.forward("1", "{", 0)).contains("\"status\":400");
            assertThat(Nodes.logsDebug(tomcat, "a")).isFalse();
            relay.forward("1", SET_DEBUG, 0);
            String state = relay.forward("state", "", 0);
            tomcat.stop();
            assertThat(tomcat.console())
                    .containsSubsequence("Relay: state changed", "Relay: state changed", "Relay: closed");

            Folders.delete(tomcat.base().resolve("catbell"));
            tomcat.start();
            await().atMost(Nodes.PATIENCE)
                    .until(() -> tomcat.mxbean(NodeMXBean.class).getStatus().relayed());
            assertThat(Nodes.logsDebug(tomcat, "a")).isFalse();
            tomcat.mxbean(RelayMXBean.class).forward("merge", state, 0);
            assertThat(Nodes.logsDebug(tomcat, "a")).isTrue();
        }
    }

    private static void install(TestTomcat tomcat) {
        Path lib = tomcat.base().resolve("lib");
        Nodes.copyClass(EchoRelay.class, lib);
        Folders.write(lib.resolve("META-INF/services/" + RelayProvider.class.getName()), EchoRelay.class.getName());
    }

    private static String request(String mbean, String operation, Object... arguments) {
        return JolokiaCalls.JSON
                .valueToTree(JolokiaCalls.execRequest(mbean, operation, arguments))
                .toString();
    }
}

package dev.catbell.listener.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.relay.RelayHost;
import dev.catbell.api.relay.RelayMember;
import dev.catbell.api.relay.RelayProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A relay without a network, for a test's Tomcat. Its "members" are the methods of its host. It joins once a file exists. */
public final class EchoRelay implements RelayProvider {
    @Override
    public Relay join(RelayHost host) throws IOException {
        if (!Files.exists(Path.of(System.getProperty("catalina.base"), "gate"))) {
            throw new IOException(
                    "Nobody answers at " + host.setting("relayHosts").orElseThrow());
        }
        return new Member(host);
    }

    private record Member(RelayHost host) implements Relay {
        @Override
        public List<RelayMember> getMembers() {
            return List.of(new RelayMember("1", host.nodeName(), true));
        }

        @Override
        public String forward(String member, String request, long timeoutMillis) {
            if (member.equals("merge")) {
                host.merge(request.getBytes(UTF_8));
            }
            return switch (member) {
                case "merge", "state" -> new String(host.sharedState(), UTF_8);
                case "config" -> host.configValue(request).orElse("");
                default -> host.answer(request, false);
            };
        }

        @Override
        public String forwardRead(String member, String request, long timeoutMillis) {
            return host.answer(request, true);
        }

        @Override
        public void stateChanged() {
            System.out.println("Relay: state changed");
        }

        @Override
        public void close() {
            System.out.println("Relay: closed");
        }
    }
}

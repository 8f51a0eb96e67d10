package dev.catbell.listener.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.discovery.Announcement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import javax.management.remote.JMXAuthenticator;
import javax.management.remote.JMXPrincipal;
import javax.management.remote.JMXServiceURL;
import javax.management.remote.rmi.RMIConnectorServer;
import javax.security.auth.Subject;

/** JMX for this machine's user: loopback only, with a token, and with no registry that another user could rebind. */
final class LocalConnector {
    private static final int TOKEN_BYTES = 32;
    private static final String CREDENTIALS_FILTER = "maxdepth=2;maxarray=2;maxbytes=4096;java.lang.String;!*";
    private static final String ARGUMENTS_FILTER = "maxdepth=30;maxarray=16777216;maxbytes=33554432;"
            + "java.lang.*;java.util.*;java.math.*;java.rmi.MarshalledObject;javax.security.auth.Subject;"
            + "javax.management.*;javax.management.openmbean.*;javax.management.relation.*;!*";

    private final String token;
    private final RMIConnectorServer server;
    private final String url;

    /** Opens the connector. */
    LocalConnector() throws IOException {
        JdkCallbacks.initialise(JMXServiceURL.class);
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        token = Base64.getUrlEncoder().withoutPadding().encodeToString(random);
        Map<String, Object> options = Map.of(
                RMIConnectorServer.AUTHENTICATOR,
                (JMXAuthenticator) this::authenticate,
                RMIConnectorServer.CREDENTIALS_FILTER_PATTERN,
                CREDENTIALS_FILTER,
                RMIConnectorServer.SERIAL_FILTER_PATTERN,
                ARGUMENTS_FILTER,
                // Otherwise RMI keeps the JVM alive.
                "jmx.remote.x.daemon",
                "true");
        LoopbackServer rmi = new LoopbackServer(options);
        server = new RMIConnectorServer(
                new JMXServiceURL("rmi", LoopbackServer.ADDRESS, 0),
                options,
                rmi,
                ManagementFactory.getPlatformMBeanServer());
        server.start();
        url = new JMXServiceURL(
                        "rmi",
                        LoopbackServer.ADDRESS,
                        rmi.port(),
                        server.getAddress().getURLPath())
                .toString();
    }

    String url() {
        return url;
    }

    String token() {
        return token;
    }

    void close() {
        try {
            server.stop();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Subject authenticate(Object credentials) {
        boolean right = credentials instanceof String[] pair
                && pair.length == 2
                && Announcement.USER.equals(pair[0])
                && pair[1] != null
                && MessageDigest.isEqual(token.getBytes(UTF_8), pair[1].getBytes(UTF_8));
        if (!right) {
            throw new SecurityException(
                    "Log in as '" + Announcement.USER + "', with the token from the node's file in CATBELL_HOME/run.");
        }
        // Only the user who runs the server can read the token.
        return new Subject(
                true, Set.of(new JMXPrincipal(System.getProperty("user.name", Announcement.USER))), Set.of(), Set.of());
    }
}

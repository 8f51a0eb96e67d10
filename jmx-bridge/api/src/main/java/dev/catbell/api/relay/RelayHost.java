package dev.catbell.api.relay;

import java.util.List;
import java.util.Optional;

/** What the listener offers to the relay. All of it may be called from any thread. */
public interface RelayHost {
    /** The node's name. */
    String nodeName();

    /** A listener attribute, such as {@code relaySecret}, from wherever it was given. */
    Optional<String> setting(String attribute);

    /** A live config value, unmasked, such as the platform's {@code db.url}. */
    Optional<String> configValue(String key);

    /** Class loaders that may have a JDBC driver: the platform's and Tomcat's. */
    List<ClassLoader> driverLoaders();

    /**
     * Answers one Jolokia request, within the {@code catbell} domains. It never forwards, and reports a failure as a
     * Jolokia error.
     */
    String answer(String request, boolean readOnly);

    /**
     * Every timed and kept change that this node knows, also those for other groups, and the undos. It holds secrets
     * unmasked, so it may travel only encrypted.
     */
    byte[] sharedState();

    /** Takes in another member's {@link #sharedState}. Order and repetition make no difference. */
    void merge(byte[] state);

    /** Writes a line to the server's log. */
    void log(System.Logger.Level level, String message);
}

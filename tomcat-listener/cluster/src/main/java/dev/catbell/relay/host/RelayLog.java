package dev.catbell.relay.host;

import dev.catbell.api.relay.RelayHost;
import dev.catbell.common.secrets.Secrets;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Writes to the server's log: single lines, without secrets, and a recurring warning only now and then. */
public final class RelayLog {
    private static final Duration QUIET = Duration.ofMinutes(10);
    private static final int MAX_TOPICS = 200;
    private static final int MAX_LENGTH = 2_000;

    private final RelayHost host;
    private final List<String> secrets = new CopyOnWriteArrayList<>();
    private final Map<String, Long> lastWarned = new HashMap<>();

    public RelayLog(RelayHost host) {
        this.host = host;
        host.setting("relaySecret").ifPresent(this::hide);
    }

    /** Keeps a text out of all later lines. */
    public void hide(String secret) {
        if (!secret.isBlank()) {
            secrets.add(secret);
        }
    }

    public String masked(String text) {
        String masked = text;
        for (String secret : secrets) {
            masked = masked.replace(secret, Secrets.MASK);
        }
        return Secrets.maskInside(masked);
    }

    public void debug(String message) {
        write(Level.DEBUG, masked(message));
    }

    /** For the relay's own words only. Masking them would give away a password that is part of a node's name. */
    public void info(String message) {
        write(Level.INFO, message);
    }

    /** Warns, unless it has lately done so on this topic. */
    public void warn(String topic, String message) {
        write(isNews(topic) ? Level.WARNING : Level.DEBUG, masked(message));
    }

    private synchronized boolean isNews(String topic) {
        long now = System.nanoTime();
        lastWarned.values().removeIf(time -> now - time > QUIET.toNanos());
        return lastWarned.size() < MAX_TOPICS && lastWarned.putIfAbsent(topic, now) == null;
    }

    private void write(Level level, String message) {
        String line = message.replaceAll("\\p{Cntrl}+", " ");
        host.log(level, line.substring(0, Math.min(line.length(), MAX_LENGTH)));
    }
}

package dev.catbell.client.logging;

import dev.catbell.api.logging.LogLine;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;

/** A logged event, and the node that logged it. */
public record TailLine(String node, LogLine line) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS");

    /** When it was logged, in this machine's time zone. */
    public String time() {
        return TIME.format(Instant.ofEpochMilli(line.time()).atZone(ZoneId.systemDefault()));
    }

    /** As a log file would have it, with the stack trace if wanted. */
    public String format(boolean withTrace) {
        String head = String.format("%s %s %-5s %s: %s", time(), node, line.level(), line.logger(), line.message());
        return withTrace && !line.trace().isEmpty() ? head + "\n" + line.trace().stripTrailing() : head;
    }
}

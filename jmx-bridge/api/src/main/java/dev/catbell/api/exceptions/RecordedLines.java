package dev.catbell.api.exceptions;

import dev.catbell.api.logging.LogLine;
import java.util.List;

/**
 * The newest lines at WARN or above.
 *
 * @param lines oldest first; a trace has its root cause first
 * @param now the node's time, so that the reader's clock need not agree with it
 * @param lastDropped when the newest line that is no longer here was logged; 0 if none is missing
 */
public record RecordedLines(boolean recording, List<LogLine> lines, long now, long lastDropped) {}

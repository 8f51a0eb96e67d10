package dev.catbell.api.exceptions;

import java.util.List;

/**
 * What one node has recorded.
 *
 * @param recording false if the listener's attribute {@code recording} has turned it off
 * @param since when recording began; 0 while it is off
 * @param groups the one that was seen last comes first
 * @param droppedGroups how many groups had to make room for newer ones
 */
public record ExceptionSummary(boolean recording, long since, List<ExceptionGroup> groups, long droppedGroups) {}

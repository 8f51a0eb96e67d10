package dev.catbell.api.record;

import dev.catbell.api.threads.ThreadSummary;

/** The threads at the moment when a finding began, of which this is the title. */
public record RecordedThreads(String finding, ThreadSummary summary) {}

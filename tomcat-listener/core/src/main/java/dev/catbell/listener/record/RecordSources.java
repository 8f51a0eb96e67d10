package dev.catbell.listener.record;

import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.api.requests.RequestsMXBean;
import dev.catbell.listener.health.HealthMonitor;
import dev.catbell.listener.requests.RequestTracker;
import dev.catbell.listener.startup.StartupTracker;

/** The features whose facts go into the record. */
public record RecordSources(
        StartupTracker startup,
        HealthMonitor health,
        ExceptionsMXBean exceptions,
        RequestsMXBean requests,
        RequestTracker tracker,
        ThreadsMXBean threads) {}

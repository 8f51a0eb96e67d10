package dev.catbell.listener.profile;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.boot.BootRun;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Samples a Spring Boot start until there is a Tomcat, whose {@link StartProfiler} goes on with the same recording. */
public final class EarlyRecording {
    private static final int STOP_MILLIS = 5000;

    private final StartRecording recording;
    private final Thread sampler;
    private volatile boolean stopped;

    /** Begins to sample. */
    public EarlyRecording(BootRun run, Scopes scopes, ServerLog log) {
        recording = StartRecording.ofBoot(run, scopes);
        sampler = DaemonThreads.start(
                "profiler",
                () -> log.guard("profile the start", () -> {
                    while (!stopped && run.starter().isAlive()) {
                        recording.sample();
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(recording.interval()));
                    }
                }));
    }

    /** Ends the sampling. */
    public void stop() {
        stopped = true;
        LockSupport.unpark(sampler);
        ThreadShutdown.await(sampler, STOP_MILLIS);
    }

    /** Nothing while the sampler hangs, since only one thread at a time may add to a recording. */
    Optional<StartRecording> recording() {
        return sampler.isAlive() ? Optional.empty() : Optional.of(recording);
    }
}

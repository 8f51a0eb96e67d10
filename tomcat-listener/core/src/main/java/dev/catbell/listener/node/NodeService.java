package dev.catbell.listener.node;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.node.Hook;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.WebappFailure;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.changes.ChangeEngine;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.config.ConfigSecrets;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.profile.StartProfiler;
import dev.catbell.listener.requests.RequestTracker;
import dev.catbell.listener.startup.PendingDeployments;
import dev.catbell.listener.startup.StartupNoticePublisher;
import dev.catbell.listener.startup.StartupTracker;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryUsage;
import java.lang.management.RuntimeMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.catalina.util.ServerInfo;

/** {@code catbell:type=Node}. */
public final class NodeService implements NodeMXBean {
    private final String startId = Long.toHexString(System.currentTimeMillis()) + "-"
            + Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    private final RuntimeMXBean runtime = ManagementFactory.getRuntimeMXBean();
    private final NodeIdentity identity;
    private final StartupTracker startup;
    private final StartupNoticePublisher notices;
    private final StartProfiler profiler;
    private final ChangeEngine changes;
    private final ChangeHistory history;
    private final BooleanSupplier relayed;
    private final Supplier<List<Hook>> hooks;
    private final ConfigSecrets secrets;
    private final RequestTracker requests;
    private final PendingDeployments deployments;

    public NodeService(
            NodeIdentity identity,
            StartupTracker startup,
            StartupNoticePublisher notices,
            StartProfiler profiler,
            ChangeEngine changes,
            ChangeHistory history,
            BooleanSupplier relayed,
            Supplier<List<Hook>> hooks,
            ConfigSecrets secrets,
            RequestTracker requests,
            PendingDeployments deployments) {
        this.requests = requests;
        this.deployments = deployments;
        this.secrets = secrets;
        this.identity = identity;
        this.startup = startup;
        this.notices = notices;
        this.profiler = profiler;
        this.changes = changes;
        this.history = history;
        this.relayed = relayed;
        this.hooks = hooks;
    }

    /** Sends the notice if start-up has just ended, and tells whether it has. No status shows the one without the other. */
    public synchronized boolean finishStartup() {
        boolean finished = startup.finish();
        if (finished && !startup.wasMissed()) {
            List<String> problems = problems();
            notices.publish(
                    notice(problems.isEmpty() ? " is ready" : " started with failures", problems, "Started in "));
        }
        return finished;
    }

    /** Tells that the server will not run, and gives the message. */
    public String giveUp(String reason) {
        startup.giveUp(reason);
        List<String> problems = problems();
        notices.publishLast(notice(" failed to start", problems, "Gave up after "));
        return String.join(" ", problems);
    }

    /** A text without the secrets that this node knows. */
    public String masked(String text) {
        return secrets.upToDate().mask(text);
    }

    @Override
    public String getName() {
        return identity.name();
    }

    @Override
    public List<String> getGroups() {
        return identity.groups();
    }

    @Override
    public NodeState getState() {
        return startup.state();
    }

    @Override
    public synchronized NodeStatus getStatus() {
        MemoryUsage heap = memory.getHeapMemoryUsage();
        NodeState state = getState();
        return new NodeStatus(
                getName(),
                getGroups(),
                state,
                startId + identity.qualifier(),
                startup.millis(),
                startup.expectedMillis(),
                runtime.getUptime(),
                heap.getUsed(),
                heap.getMax() < 0 ? heap.getCommitted() : heap.getMax(),
                startup.webapps(),
                state == NodeState.STOPPING
                        ? Circumstances.draining(requests.inFlight()).map(secrets.known()::mask).stream()
                                .toList()
                        : problems(),
                startup.urls(),
                changes.activeCount(),
                changes.highestStamp(),
                history.sequence(),
                identity.readOnly(),
                relayed.getAsBoolean(),
                notices.current());
    }

    @Override
    public NodeInfo getInfo() {
        return new NodeInfo(
                requireNonNullElse(NodeService.class.getPackage().getImplementationVersion(), "unknown"),
                ServerInfo.getServerInfo(),
                Runtime.version().toString(),
                identity.platformName(),
                identity.clusterId(),
                ProcessHandle.current().pid(),
                identity.base().toString(),
                runtime.getInputArguments().stream().map(Secrets::maskArgument).toList());
    }

    @Override
    public List<Hook> getHooks() {
        return hooks.get().stream()
                .map(hook -> new Hook(hook.name(), hook.found(), Secrets.maskInside(hook.detail())))
                .toList();
    }

    @Override
    public List<WebappFailure> getFailures() {
        List<WebappFailure> failures = startup.failures();
        KnownSecrets known = failures.isEmpty() ? secrets.known() : secrets.upToDate();
        return failures.stream()
                .map(failure -> new WebappFailure(
                        failure.webapp(), known.mask(failure.rootCause()), known.mask(failure.trace())))
                .toList();
    }

    @Override
    public List<String> getPendingDeployments() {
        return startup.ended() ? deployments.find() : List.of();
    }

    @Override
    public synchronized NodeStatus watch() {
        notices.watch();
        return getStatus();
    }

    private List<String> problems() {
        List<String> problems = new ArrayList<>(startup.problems());
        if (problems.isEmpty()) {
            return problems;
        }
        // Each problem is one thing that has failed, so this is no item of its own.
        int last = problems.size() - 1;
        Circumstances.keptChanges(changes.active())
                .ifPresent(kept -> problems.set(last, problems.get(last) + " " + kept));
        return problems.stream().map(secrets.upToDate()::mask).toList();
    }

    private Notice notice(String verdict, List<String> problems, String beforeTime) {
        List<String> sentences = new ArrayList<>(problems);
        sentences.add(beforeTime + Durations.formatMillis(startup.millis()) + ".");
        profiler.serverStarted().ifPresent(sentences::add);
        int active = changes.activeCount();
        if (active > 0) {
            sentences.add(active + (active == 1 ? " change is active." : " changes are active."));
        }
        if (changes.foundDamage()) {
            sentences.add("Part of the journal was damaged.");
        }
        return new Notice(getName() + verdict, String.join(" ", sentences), !problems.isEmpty());
    }
}

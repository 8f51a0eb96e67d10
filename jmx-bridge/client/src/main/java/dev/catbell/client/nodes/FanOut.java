package dev.catbell.client.nodes;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.LinkException;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.management.JMException;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * One call on many nodes at once, under one deadline.
 *
 * <p>Each node is first asked for its status, which tells its groups and proves the connection: a node that fails then
 * was certainly not changed. The calls themselves begin when every status is in, or shortly after the first, so that a
 * change can be stamped above all that the nodes know without a silent node holding up the rest.
 */
final class FanOut<T> {
    private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long INTERIM_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

    private static final int JMX_HEAD_START_DIVISOR = 5;

    private final Roster roster;
    private final ExecutorService workers;
    private final Target target;
    private final boolean write;
    private final Function<Node, T> call;
    private final Patience patience;

    private final Map<Node, Job> jobs = new LinkedHashMap<>();
    private final List<Job> jobsOverJmx = new CopyOnWriteArrayList<>();
    private final Set<String> calledStarts = ConcurrentHashMap.newKeySet();
    private final CountDownLatch go = new CountDownLatch(1);
    private final Semaphore progress = new Semaphore(0);

    FanOut(
            Roster roster,
            ExecutorService workers,
            Target target,
            Patience patience,
            boolean write,
            Function<Node, T> call) {
        this.patience = patience;
        this.roster = roster;
        this.workers = workers;
        this.target = target;
        this.write = write;
        this.call = call;
    }

    Results<T> run(Consumer<Results<T>> interim) {
        long deadline = patience.end();
        try {
            startJobs();
            if (awaitUntil(
                    deadline,
                    () -> allStatusesReceived() || jobs.values().stream().anyMatch(job -> job.statusReceived))) {
                awaitUntil(Math.min(deadline, System.nanoTime() + GRACE_NANOS), this::allStatusesReceived);
            }
            // A write that began after the deadline could only end with an unknown outcome.
            if (patience.nanosLeft() > 0) {
                go.countDown();
            }
            long interimAt = System.nanoTime() + INTERIM_NANOS;
            if (!awaitUntil(Math.min(deadline, interimAt), this::allDone)) {
                interim.accept(
                        collect(job -> NodeResult.without(job.node.name(), NodeResult.Kind.PENDING, "No answer yet.")));
                awaitUntil(deadline, this::allDone);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            jobs.values().forEach(job -> job.task.cancel(true));
            throw e;
        }
        long nanosLeft = patience.nanosLeft();
        return collect(job -> job.giveUp(nanosLeft));
    }

    private boolean allStatusesReceived() {
        return jobs.values().stream().allMatch(job -> job.statusReceived || job.done || job.node.silent());
    }

    private boolean allDone() {
        boolean othersAnswered = jobs.values().stream().anyMatch(job -> job.statusReceived);
        return jobs.values().stream().allMatch(job -> job.done || job.mayBeLeftBehind(othersAnswered));
    }

    private boolean awaitUntil(long limit, BooleanSupplier condition) throws InterruptedException {
        while (true) {
            // Judged before new members are looked for, so that none is missed.
            boolean met = condition.getAsBoolean();
            boolean grown = roster.mayGrow() && startJobs();
            long left = limit - System.nanoTime();
            if ((met && !grown) || left <= 0) {
                return met && !grown;
            }
            if (progress.tryAcquire(Math.min(left, GRACE_NANOS), TimeUnit.NANOSECONDS)) {
                progress.drainPermits();
            }
        }
    }

    private boolean startJobs() {
        int before = jobs.size();
        for (Node node : roster.discover()) {
            boolean passedOver = node.address() instanceof NodeAddress.Relayed
                    && node.knownName().filter(target::mayMean).isEmpty();
            if (!passedOver && !jobs.containsKey(node)) {
                Job job = new Job(node);
                jobs.put(node, job);
                if (node.address().speaksJmx()) {
                    jobsOverJmx.add(job);
                }
                workers.execute(job.task);
            }
        }
        return jobs.size() > before;
    }

    private Results<T> collect(Function<Job, NodeResult<T>> unfinished) {
        List<Node> current = roster.known();
        Map<Node, NodeResult<T>> found = new LinkedHashMap<>();
        for (Job job : jobs.values()) {
            NodeResult<T> result = job.done ? job.result : unfinished.apply(job);
            boolean wasListed =
                    job.node.address() instanceof NodeAddress.Relayed || job.node.address() instanceof ExecAddress;
            if (result != null && (!wasListed || job.sent || current.contains(job.node))) {
                found.put(job.node, result);
            }
        }
        return Selection.of(target, found);
    }

    private final class Job {
        private final Node node;
        private final FutureTask<Boolean> task = new FutureTask<>(this::work, true);
        private final long begun = System.nanoTime();

        /** Opens once it is known whether the call goes this way. */
        private final CountDownLatch settled = new CountDownLatch(1);

        private volatile boolean statusReceived;
        private volatile boolean sent;
        private volatile boolean done;
        private boolean givenUp;
        /** Null for a node that was also reached by another address. */
        private volatile @Nullable NodeResult<T> result;

        Job(Node node) {
            this.node = node;
        }

        private void work() {
            try {
                Optional<NodeStatus> status = askForStatus();
                statusReceived = true;
                progress.release();
                if (!isMeant()) {
                    String why = status.isPresent() ? "" : "It has no listener, and so neither a name nor a group.";
                    result = NodeResult.without(node.name(), NodeResult.Kind.SKIPPED, why);
                } else if (isTheWayTo(status.isPresent() ? status.get().startId() : startOfBareJvm())) {
                    go.await();
                    if (status.isPresent()) {
                        refuseAmbiguousWrite(status.get());
                    }
                    if (claim()) {
                        result = new NodeResult<>(node.name(), NodeResult.Kind.ANSWERED, call.apply(node), "");
                    }
                }
            } catch (InterruptedException cancelled) {
                return;
            } catch (CatbellException e) {
                result = failure(e instanceof LinkException, requireNonNullElse(e.getMessage(), ""));
            } catch (RuntimeException e) {
                result = failure(
                        true, "Its answer could not be read (" + e + "). Check that app and listener are up to date.");
            } catch (OutOfMemoryError e) {
                result = failure(
                        true, "Its answer does not fit into Catbell's memory. Raise -Xmx in CATBELL_JAVA_OPTIONS.");
            }
            settled.countDown();
            done = true;
            progress.release();
        }

        /**
         * Of several ways to one node, the first to answer gets the call. But the other ways show less of a JVM
         * than JMX does, so for a {@link JvmCall} they give JMX a part of the deadline to answer.
         */
        private boolean isTheWayTo(String start) throws InterruptedException {
            if (call instanceof JvmCall && !node.address().speaksJmx()) {
                go.await();
                for (Job rival : jobsOverJmx) {
                    long left = rival.begun + target.timeout().toNanos() / JMX_HEAD_START_DIVISOR - System.nanoTime();
                    boolean unused = rival.node.silent() || rival.settled.await(left, TimeUnit.NANOSECONDS);
                }
            }
            boolean first = calledStarts.add(start);
            settled.countDown();
            return first;
        }

        /** Empty for a JVM without a listener, where the call needs none. */
        private Optional<NodeStatus> askForStatus() throws InterruptedException {
            try {
                return Optional.of(node.refresh(false));
            } catch (NodeRefusal refusal) {
                if (call instanceof JvmCall && node.lacksListener()) {
                    return Optional.empty();
                }
                throw refusal;
            }
        }

        /** A node whose listener was detached keeps the name and the groups under which it is still shown. */
        private boolean isMeant() {
            Optional<NodeStatus> known = node.lastStatus();
            return known.isPresent() ? target.includes(known.get()) : target.includes(node.name(), List.of());
        }

        /** Tells one JVM at two addresses from two JVMs, so that it is not written to twice. */
        private String startOfBareJvm() {
            if (!write) {
                return node.address().id();
            }
            try {
                MBeanServerConnection server = node.connection().mbeanServer().orElseThrow();
                ObjectName runtime = new ObjectName(ManagementFactory.RUNTIME_MXBEAN_NAME);
                return server.getAttribute(runtime, "Name") + " " + server.getAttribute(runtime, "StartTime");
            } catch (IOException | JMException notThePlatformsServer) {
                return node.address().id();
            }
        }

        /** Whoever names one node must not change two. */
        private void refuseAmbiguousWrite(NodeStatus status) {
            List<String> namesakes = write && !target.allowsName(status.qualifiedName()) ? node.namesakes() : List.of();
            if (!namesakes.isEmpty()) {
                throw new CatbellException(
                        "Several nodes are called " + status.name() + ", so nothing was changed. Choose "
                                + status.qualifiedName() + " or " + String.join(" or ", namesakes) + ".");
            }
        }

        /** Either the call is sent or it is given up, never both: "not changed" must be true. */
        private synchronized boolean claim() {
            sent = !givenUp;
            return sent;
        }

        private boolean mayBeLeftBehind(boolean othersAnswered) {
            if (statusReceived) {
                return patience.part() == Deadline.Part.OPTIONAL && patience.leavesStragglers();
            }
            boolean stillSilent = node.silent() && System.nanoTime() - begun > GRACE_NANOS;
            return othersAnswered
                    && patience.part() != Deadline.Part.LAST
                    && (stillSilent || patience.leavesStragglers());
        }

        private synchronized NodeResult<T> giveUp(long nanosLeft) {
            givenUp = true;
            if (!statusReceived && patience.leavesStragglers()) {
                node.fellSilent(patience.waited());
            }
            if (!statusReceived
                    && nanosLeft > 0
                    && node.silent()
                    && node.probing().compareAndSet(false, true)) {
                // Nobody waits for it, but one attempt gets its full time: else a distant node could never come back.
                CompletableFuture.delayedExecutor(nanosLeft, TimeUnit.NANOSECONDS, Runnable::run)
                        .execute(() -> {
                            task.cancel(true);
                            node.probing().set(false);
                        });
            } else {
                task.cancel(true);
            }

            String late =
                    "No answer within " + Durations.format(patience.waited()) + ". Give it longer with --timeout.";
            return failure(true, statusReceived || node.problem().isEmpty() ? late : node.problem());
        }

        private NodeResult<T> failure(boolean unanswered, String problem) {
            NodeResult.Kind silence = write && sent ? NodeResult.Kind.UNKNOWN : NodeResult.Kind.UNREACHABLE;
            return NodeResult.without(node.name(), unanswered ? silence : NodeResult.Kind.FAILED, problem);
        }
    }
}

package dev.catbell.client.internal.exec;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.internal.jvm.AttachRefusals;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;

/** Attaches to all members of an address, and detaches from them. One that fails costs only its own row. Every call blocks. */
public final class WorkloadAttacher {
    private static final int MOST_AT_ONCE = 10;

    private final Workloads workloads;

    /** How a member stands afterwards. */
    public enum State {
        ATTACHED,
        /** It had a listener already. */
        PRESENT,
        DETACHED,
        /** It had no listener to detach. */
        ABSENT,
        FAILED
    }

    /**
     * What came of it for one member.
     *
     * @param name the node's, or else the member's
     * @param reason why it {@link State#FAILED}, with the remedy; otherwise empty
     */
    public record Outcome(ExecAddress address, String name, State state, String reason) {
        public boolean changed() {
            return state == State.ATTACHED || state == State.DETACHED;
        }

        /** A sentence that does not name the member. */
        public String describe() {
            return switch (state) {
                case ATTACHED -> "Attached.";
                case PRESENT -> "It has the listener already, and was left as it is.";
                case DETACHED -> "Detached. Every changed value has its original back.";
                case ABSENT -> "It has no listener, so there was nothing to detach.";
                case FAILED -> reason;
            };
        }
    }

    public WorkloadAttacher(Workloads workloads) {
        this.workloads = workloads;
    }

    /**
     * Makes each member a node. One counts as attached only when its listener has answered.
     *
     * @param name empty for each member's own
     * @param timeout for the listing, and for each member
     */
    public List<Outcome> attach(ExecAddress address, String name, List<String> groups, Duration timeout) {
        AttachRefusals.checkNames(name, groups);
        List<Member> members = list(address, timeout);
        if (!name.isEmpty() && members.size() > 1) {
            throw new CatbellException(
                    address + " has " + members.size() + " members, which cannot share a name. Leave --name out.");
        }
        return attach(members, name, groups, timeout);
    }

    /** Attaches to some members of workloads, by their own addresses. Each joins its workload's group. */
    public List<Outcome> attachAmong(List<ExecAddress> addresses, Set<String> wanted, Duration timeout) {
        Map<String, Member> members = new LinkedHashMap<>();
        CatbellException failure = new CatbellException("It is no longer there.");
        for (ExecAddress address : addresses) {
            try {
                list(address, timeout)
                        .forEach(member -> members.putIfAbsent(member.address().toString(), member));
            } catch (CatbellException e) {
                failure = e;
            }
        }
        members.keySet().retainAll(wanted);
        if (members.isEmpty()) {
            throw failure;
        }
        return attach(List.copyOf(members.values()), "", List.of(), timeout);
    }

    private List<Outcome> attach(List<Member> members, String name, List<String> groups, Duration timeout) {
        return each(members, timeout, (member, visit) -> {
            boolean present = visit.hasListener();
            Connection node = present ? visit.connect() : visit.attach(workloads.listener(), name, groups);
            return new Outcome(
                    member.address(),
                    node.bean(NodeMXBean.class).getName(),
                    present ? State.PRESENT : State.ATTACHED,
                    "");
        });
    }

    /** Restores every original value, and takes out each listener that was attached. */
    public List<Outcome> detach(ExecAddress address, Duration timeout) {
        return each(list(address, timeout), timeout, (member, visit) -> {
            boolean present = visit.hasListener();
            if (present) {
                visit.detach(workloads.listener());
            }
            return new Outcome(member.address(), member.label(), present ? State.DETACHED : State.ABSENT, "");
        });
    }

    private List<Member> list(ExecAddress address, Duration timeout) {
        try {
            return TimeLimit.call(timeout, () -> workloads.members(address.attachingByItself(false)));
        } catch (CatbellException e) {
            throw new CatbellException(address + ": " + e.getMessage(), e);
        }
    }

    private List<Outcome> each(List<Member> members, Duration timeout, BiFunction<Member, MemberVisit, Outcome> work) {
        ExecutorService workers = Executors.newFixedThreadPool(MOST_AT_ONCE, new DaemonThreads("attach"));
        try {
            return members.stream()
                    .map(member -> CompletableFuture.supplyAsync(() -> visit(member, timeout, work), workers))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
        } finally {
            workers.shutdown();
        }
    }

    private Outcome visit(Member member, Duration timeout, BiFunction<Member, MemberVisit, Outcome> work) {
        try {
            return TimeLimit.call(timeout, () -> {
                MemberVisit visit = new MemberVisit(workloads.tools(), member);
                try {
                    return work.apply(member, visit);
                } finally {
                    visit.leave();
                }
            });
        } catch (CatbellException e) {
            return new Outcome(member.address(), member.label(), State.FAILED, String.valueOf(e.getMessage()));
        }
    }
}

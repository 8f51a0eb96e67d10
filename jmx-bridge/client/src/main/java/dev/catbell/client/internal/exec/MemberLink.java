package dev.catbell.client.internal.exec;

import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.LinkException;
import dev.catbell.client.internal.jvm.AttachRefusals;
import dev.catbell.common.CatbellException;
import dev.catbell.common.process.ShellText;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The way to one member, which is opened again whenever its pipe has broken. One thread at a time dials. */
final class MemberLink {
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(20);

    private final Workloads workloads;
    private final boolean attaches;
    private final Retries retries = new Retries(LONGEST_PAUSE);
    private volatile Member member;
    private @Nullable CatbellException lastFailure;
    /** A server is attached once. So a detach holds, and a server that refuses is not asked again and again. */
    private String settledJvm = "";

    private String whyNotAgain = "";

    MemberLink(Workloads workloads, Member member, boolean attaches) {
        this.workloads = workloads;
        this.member = member;
        this.attaches = attaches;
    }

    ExecAddress address() {
        return member.address();
    }

    /** Takes what the latest listing says of it. */
    void update(Member listed) {
        member = listed;
    }

    void retry() {
        retries.reset();
    }

    Connection dial() {
        if (!member.obstacle().isEmpty()) {
            throw new LinkException(member.obstacle());
        }
        if (lastFailure != null && !retries.due()) {
            throw lastFailure;
        }
        try {
            Connection connection = enter();
            retries.reset();
            return connection;
        } catch (CatbellException e) {
            if (!Thread.currentThread().isInterrupted()) {
                lastFailure = e;
                retries.failed();
            }
            throw e;
        }
    }

    private Connection enter() {
        MemberVisit visit = new MemberVisit(workloads.tools(), member);
        String jvm = visit.jvm().identity();
        try {
            if (visit.hasListener()) {
                settle(jvm, "");
                return visit.connect();
            }
            if (!attaches || jvm.equals(settledJvm)) {
                throw notAttached(jvm.equals(settledJvm) ? whyNotAgain : "");
            }
            return attach(visit, jvm);
        } catch (RuntimeException e) {
            visit.close();
            throw e;
        }
    }

    private Connection attach(MemberVisit visit, String jvm) {
        try {
            Connection connection = visit.attach(workloads.listener(), "", List.of());
            settle(jvm, "");
            return connection;
        } catch (CatbellException e) {
            String why = String.valueOf(e.getMessage());
            boolean mayPass =
                    Thread.currentThread().isInterrupted() || why.equals(AttachRefusals.noTomcat(Optional.empty()));
            if (visit.loadedAgent() && !mayPass) {
                settle(jvm, why);
            }
            throw notAttached(why);
        }
    }

    private void settle(String jvm, String why) {
        settledJvm = jvm;
        whyNotAgain = why;
    }

    private LinkException notAttached(String why) {
        return new LinkException(Workloads.NOT_ATTACHED
                + (why.isEmpty()
                        ? "To load the listener: catbell attach " + ShellText.forPasting(member.address())
                        : why));
    }
}

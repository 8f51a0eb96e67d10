package dev.catbell.client.internal.exec;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.LinkException;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The members of one address, listed again in the background for as long as somebody asks for them. While they are not
 * known for sure, the address itself is among them, as a node that waits for the listing or tells why there is none.
 */
public final class Membership implements AutoCloseable {
    private static final Duration BETWEEN_LISTINGS = Duration.ofSeconds(4);
    /** Each is a login. A server that ends there brings the next one forward. */
    private static final Duration BETWEEN_LOGINS = Duration.ofSeconds(60);

    private static final Duration GRACE = Duration.ofSeconds(6);

    private final Workloads workloads;
    private final ExecAddress address;
    private final boolean attaches;
    private final Runnable onListed;
    private final Retries retries = new Retries(BETWEEN_LOGINS);
    private final boolean fixed;
    private Map<String, MemberLink> links = Map.of();
    private String problem = "";
    private long listedAt = System.nanoTime() - Duration.ofDays(1).toNanos();
    private boolean memberFailed;
    private @Nullable Thread listing;
    private boolean closed;

    /**
     * A node to be.
     *
     * @param key is another for a member that has taken the place of an earlier one
     */
    public record Way(String key, ExecAddress address, Supplier<Connection> dial) {}

    Membership(Workloads workloads, ExecAddress address, boolean mayAttach, Runnable onListed) {
        this.workloads = workloads;
        this.address = address.attachingByItself(false);
        this.attaches = mayAttach && address.attachesByItself();
        this.onListed = onListed;
        fixed = Workloads.isOneServer(address);
        if (fixed) {
            adopt(List.of(Member.at(this.address)));
        }
    }

    /** The members as they were last listed. It does not wait. */
    public synchronized List<Way> ways() {
        List<Way> ways = new ArrayList<>();
        links.forEach((key, link) -> ways.add(new Way(key, link.address(), () -> dial(link))));
        if (fixed) {
            return ways;
        }
        Duration age = Duration.ofNanos(System.nanoTime() - listedAt);
        Duration pause = address.isMachine() && !links.isEmpty() ? BETWEEN_LOGINS : BETWEEN_LISTINGS;
        if (listing == null && !closed && retries.due() && (memberFailed || age.compareTo(pause) > 0)) {
            memberFailed = false;
            listing = DaemonThreads.start("listing", this::list);
        }
        if (!problem.isEmpty() || age.compareTo(pause.plus(GRACE)) > 0) {
            ways.add(new Way("listing " + address, address, this::awaitListing));
        }
        return ways;
    }

    /** Ends each member's pause after a failure. */
    public synchronized void retry() {
        links.values().forEach(MemberLink::retry);
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (listing != null) {
            listing.interrupt();
        }
    }

    private Connection dial(MemberLink link) {
        try {
            return link.dial();
        } catch (LinkException e) {
            synchronized (this) {
                memberFailed |=
                        address.isMachine() && String.valueOf(e.getMessage()).endsWith(ServerSearch.ENDED);
            }
            throw e;
        }
    }

    private void list() {
        try {
            List<Member> members = workloads.members(address);
            retries.reset();
            adopt(members);
        } catch (RuntimeException e) {
            // An empty workload is about to get members, and asking for them locks no login.
            if (e instanceof Workloads.NoMembers && !address.isMachine()) {
                retries.reset();
            }
            retries.failed();
            synchronized (this) {
                problem = e instanceof CatbellException ? String.valueOf(e.getMessage()) : e.toString();
                if (e instanceof Workloads.NoMembers) {
                    links = Map.of();
                }
            }
        }
        onListed.run();
        synchronized (this) {
            listing = null;
        }
    }

    private synchronized void adopt(List<Member> members) {
        Map<String, MemberLink> now = new LinkedHashMap<>();
        for (Member member : members) {
            String key = member.address() + " " + member.instance();
            MemberLink link = requireNonNullElse(links.get(key), new MemberLink(workloads, member, attaches));
            link.update(member);
            now.put(key, link);
        }
        links = now;
        problem = "";
        listedAt = System.nanoTime();
    }

    /** Once the listing has worked, this node is gone, and nobody hears what it says. */
    private Connection awaitListing() {
        Thread running;
        synchronized (this) {
            running = listing;
        }
        try {
            if (running != null) {
                running.join();
            }
        } catch (InterruptedException e) {
            throw ToolProcess.cancelled(e);
        }
        synchronized (this) {
            throw new LinkException(problem.isEmpty() ? "Its members are being listed." : problem);
        }
    }
}

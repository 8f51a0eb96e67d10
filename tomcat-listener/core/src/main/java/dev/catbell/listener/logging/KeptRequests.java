package dev.catbell.listener.logging;

import dev.catbell.api.logging.KeptRequest;
import dev.catbell.api.logging.LogLine;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.sql.SqlStep;
import dev.catbell.api.sql.SqlTrace;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.StatementLog;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The newest matched requests that fit a number of bytes, with their lines. No application code runs under its lock. */
final class KeptRequests {
    private static final int BYTES_PER_REQUEST = 400;
    private static final int BYTES_PER_STEP = 60;

    /** One request may take this part of the room, so that it does not push out all others. */
    private static final int PARTS = 3;

    /** How far back a line of an asynchronous logger looks for its request. */
    private static final int MOST_SEARCHED = 200;

    private final long mostBytes;
    private final Consumer<String> dropped;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private final Map<RequestContext, Entry> inFlight = new HashMap<>();
    private long bytes;
    private long revision;

    private static final class Entry {
        final long number;
        final Set<String> changes = new HashSet<>(2);
        final Deque<LogLine> lines = new ArrayDeque<>(2);
        ServedRequest request;

        /** Null once it has ended, since it leads to its webapp. */
        @Nullable
        RequestContext context;

        @Nullable
        SqlTrace sql;

        long linesLeftOut;
        long bytes;
        long revision;

        Entry(long number, RequestContext context, ServedRequest request) {
            this.number = number;
            this.context = context;
            this.request = request;
        }

        boolean ranAt(String thread, long time) {
            // Both figures are rounded down.
            return request.thread().equals(thread)
                    && time >= request.began()
                    && (context != null || time <= request.began() + request.millis() + 1);
        }
    }

    /** {@code dropped} hears the id of each change that loses a request for want of room. */
    KeptRequests(long mostBytes, Consumer<String> dropped) {
        this.mostBytes = mostBytes;
        this.dropped = dropped;
    }

    void matched(RequestContext context, List<String> changes) {
        ServedRequest request = context.describe(false, null);
        synchronized (this) {
            Entry entry = inFlight.get(context);
            long size = 0;
            if (entry == null) {
                entry = new Entry(++revision, context, request);
                inFlight.put(context, entry);
                entries.add(entry);
                size = BYTES_PER_REQUEST + Budget.bytesOf(request.target(), request.thread());
            }
            entry.changes.addAll(changes);
            grow(entry, size);
        }
    }

    /** Without a context, the line goes to the request that its thread served at its time, if that is kept. */
    void add(@Nullable RequestContext context, CapturedEvent event) {
        Entry entry = context == null ? servedBy(event.thread(), event.time()) : entryOf(context);
        if (entry == null) {
            return;
        }
        String trace = event.trace();
        synchronized (this) {
            if (entry.changes.isEmpty()) {
                return;
            }
            LogLine line = event.line(++revision, trace);
            entry.lines.add(line);
            long size = CapturedEvent.bytesOf(line);
            // What went wrong is mostly at the end.
            while (entry.bytes + size > mostBytes / PARTS && entry.lines.size() > 1) {
                size -= CapturedEvent.bytesOf(entry.lines.remove());
                entry.linesLeftOut++;
            }
            grow(entry, size);
        }
    }

    void ended(RequestContext context) {
        if (entryOf(context) == null) {
            return;
        }
        ServedRequest request = context.describe(true, null);
        SqlTrace sql = sqlOf(context, request);
        synchronized (this) {
            Entry entry = inFlight.remove(context);
            if (entry != null) {
                entry.context = null;
                entry.request = request;
                entry.sql = sql;
                grow(entry, Budget.bytesOf(request.route()) + (sql == null ? 0 : bytesOf(sql)));
            }
        }
    }

    synchronized List<RequestContext> inFlight() {
        return List.copyOf(inFlight.keySet());
    }

    synchronized long revision() {
        return revision;
    }

    /** A change's requests that are in flight or have changed after a revision, oldest first. */
    List<KeptRequest> after(String change, long after) {
        List<KeptRequest> found = new ArrayList<>();
        Map<Long, RequestContext> running = new HashMap<>();
        synchronized (this) {
            for (Entry entry : entries) {
                if (entry.changes.contains(change) && (entry.revision > after || entry.context != null)) {
                    found.add(new KeptRequest(
                            entry.number, entry.request, List.copyOf(entry.lines), entry.linesLeftOut, entry.sql));
                    if (entry.context != null) {
                        running.put(entry.number, entry.context);
                    }
                }
            }
        }
        found.replaceAll(kept -> {
            RequestContext context = running.get(kept.number());
            if (context == null) {
                return kept;
            }
            ServedRequest now = context.describe(false, null);
            return new KeptRequest(kept.number(), now, kept.lines(), kept.linesLeftOut(), sqlOf(context, now));
        });
        return found;
    }

    synchronized void forget(String change) {
        for (Iterator<Entry> each = entries.iterator(); each.hasNext(); ) {
            Entry entry = each.next();
            if (entry.changes.remove(change) && entry.changes.isEmpty()) {
                each.remove();
                release(entry);
            }
        }
    }

    private synchronized @Nullable Entry entryOf(RequestContext context) {
        return inFlight.get(context);
    }

    private synchronized @Nullable Entry servedBy(String thread, long time) {
        Iterator<Entry> newestFirst = entries.descendingIterator();
        for (int searched = 0; searched < MOST_SEARCHED && newestFirst.hasNext(); searched++) {
            Entry entry = newestFirst.next();
            if (entry.ranAt(thread, time)) {
                return entry;
            }
        }
        return null;
    }

    private void grow(Entry entry, long size) {
        entry.revision = ++revision;
        entry.bytes += size;
        bytes += size;
        while (bytes > mostBytes && !entries.isEmpty()) {
            Entry oldest = entries.remove();
            oldest.changes.forEach(dropped);
            release(oldest);
        }
    }

    private void release(Entry entry) {
        bytes -= entry.bytes;
        entry.changes.clear();
        if (entry.context != null) {
            inFlight.remove(entry.context);
        }
    }

    private static @Nullable SqlTrace sqlOf(RequestContext context, ServedRequest request) {
        StatementLog statements = context.statements();
        return statements == null ? null : statements.describe(request);
    }

    private static long bytesOf(SqlTrace sql) {
        return (long) BYTES_PER_STEP * sql.steps().size()
                + sql.steps().stream()
                        .map(SqlStep::text)
                        .distinct()
                        .mapToLong(Budget::bytesOf)
                        .sum();
    }
}

package dev.catbell.listener.record;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSample;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.api.record.RecordedFigures;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.record.SuddenEnd;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Writes a week as a node would: a day's load, steady exceptions, a storm each day, and a death in the last night. */
public final class SimulatedWeek {
    static final long SIZE = 20L << 20;

    private static final long STEP = 10_000;
    private static final long MEGABYTE = 1 << 20;
    private static final long HOUR = TimeUnit.HOURS.toMillis(1);

    private SimulatedWeek() {}

    /** Takes state folders. */
    public static void main(String[] folders) {
        for (String folder : folders) {
            write(
                    RecordFolder.in(Path.of(folder)),
                    System.currentTimeMillis() - TimeUnit.MINUTES.toMillis(1),
                    new Random(folder.hashCode()));
        }
    }

    static void write(RecordFolder folder, long end, Random random) {
        RecordWriter writer = new RecordWriter(folder, SIZE, text -> text);
        OpenWindow window = new OpenWindow();
        long begin = (end - 7 * 24 * HOUR) / (HOUR / 12) * (HOUR / 12);
        long death = end - 6 * HOUR;
        RecordedFigures coarse = null;
        for (long now = begin; now < end; now += STEP) {
            long toDeath = death - now;
            tell(writer, now, toDeath);
            if (toDeath < 0 && toDeath > -HOUR / 2) {
                continue;
            }
            RecordedFigures fine = figures(now, toDeath, random);
            writer.append(RecordStream.FIGURES, now, fine);
            coarse = coarse == null ? fine : coarse.followedBy(fine);
            if (now % (HOUR / 12) == 0) {
                writer.append(RecordStream.TREND, now, coarse);
                coarse = null;
                long time = now;
                boolean storm = now % (24 * HOUR) < 3 * HOUR;
                window.update(
                        now,
                        IntStream.range(0, storm ? 200 : 5)
                                .mapToObj(number ->
                                        group(number < 5 ? "steady" + number : time + "-" + number, begin, time))
                                .toList(),
                        List.of(new ServedRequest(
                                "GET", "/shop/search", "GET /shop/search", now - 3000, 2000, "exec-1", 200, null)),
                        writer,
                        false);
            }
        }
    }

    private static void tell(RecordWriter writer, long now, long toDeath) {
        if (toDeath >= HOUR / 4 && toDeath < HOUR / 4 + STEP) {
            writer.append(
                    RecordStream.EVENTS,
                    now,
                    new RecordedEvent(
                            now,
                            RecordedEvent.FINDING,
                            "database-pool shop",
                            true,
                            "The pool shop is exhausted",
                            "All 10 connections have been in use for 12 s, and 31 requests wait for one."));
        } else if (toDeath >= 0 && toDeath < STEP) {
            writer.append(
                    RecordStream.RUNS,
                    now,
                    new RecordedEvent(
                            now,
                            RecordedEvent.DIED,
                            "",
                            true,
                            "The process ended without stopping",
                            SuddenEnd.NO_CAUSE));
        } else if (toDeath <= -HOUR / 2 && toDeath > -HOUR / 2 - STEP) {
            writer.append(
                    RecordStream.RUNS,
                    now,
                    new RecordedEvent(now, RecordedEvent.STARTED, "", false, "It began to start", ""));
        }
    }

    private static RecordedFigures figures(long now, long toDeath, Random random) {
        double load = 0.6 + 0.4 * Math.sin(2 * Math.PI * now / (24 * HOUR)) + random.nextDouble() / 10;
        double trouble = toDeath < 0 || toDeath > HOUR ? 0 : 1 - (double) toDeath / HOUR;
        long requests = Math.round(400 * load);
        return new RecordedFigures(
                now,
                STEP,
                Math.round(12 * load + 150 * Math.pow(trouble, 6)),
                Math.min(10, Math.round(3 * load + 14 * Math.pow(trouble, 2))),
                Math.round(900 * load),
                Math.round(180 + 15 * random.nextDouble() + 310 * trouble) * MEGABYTE,
                -1,
                512 * MEGABYTE,
                Math.round(1 + 60 * Math.pow(trouble, 8)),
                Math.round(25 * load + 60 * trouble),
                90 * MEGABYTE,
                700 * MEGABYTE,
                requests,
                Math.round(80 * Math.pow(trouble, 8)),
                Math.round(requests * (40 + 20 * load + 3000 * Math.pow(trouble, 6))));
    }

    private static ExceptionGroup group(String id, long first, long now) {
        return new ExceptionGroup(
                id,
                "java.lang.IllegalStateException",
                "shop.Cart.add(Cart.java:42)",
                true,
                "shop.Cart",
                "ERROR",
                now - first + 1,
                0,
                first,
                now,
                ExceptionGroup.Novelty.KNOWN,
                List.of("POST /shop/cart"),
                new ExceptionSample(
                        now,
                        "exec-1",
                        "The cart is locked",
                        "Adding failed",
                        "\tat shop.Cart.add(Cart.java:42)\n".repeat(120)));
    }
}

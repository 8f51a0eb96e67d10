package dev.catbell.gui.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSample;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.api.exceptions.RecordedLines;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import dev.catbell.api.health.SampledStacks;
import dev.catbell.api.memory.HeldLoader;
import dev.catbell.api.memory.MemoryState;
import dev.catbell.api.record.RecordPage;
import dev.catbell.api.record.RecordStatus;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.sql.SqlRoute;
import dev.catbell.api.sql.SqlStatement;
import dev.catbell.api.sql.SqlSummary;
import dev.catbell.api.sql.SqlUse;
import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartPhase;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.api.startup.WorkShare;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.record.RowCodec;
import java.util.List;
import java.util.stream.IntStream;

/** What one node of a large shop has been doing: its start, its requests, their SQL and their exceptions. */
final class GeneratedActivity {

    private static final long MILLI = 1_000_000;
    private static final long MEGABYTE = 1 << 20;
    private static final CodePlace IN_THE_DATABASE =
            new CodePlace("com.shop.cart.CartDao.findEntries(CartDao.java:88)", true, "using the database");

    private final int number;
    private final long born = System.currentTimeMillis();

    GeneratedActivity(int number) {
        this.number = number;
    }

    Object answer(Class<?> mxbean, String method, Object[] arguments) {
        return switch (mxbean.getSimpleName().replace("MXBean", ".") + method) {
            case "Exceptions.getSummary" -> new ExceptionSummary(true, born - 7_200_000, exceptions(), 0);
            case "Exceptions.getLines" -> new RecordedLines(true, List.of(), System.currentTimeMillis(), 0);
            case "Sql.getSummary" -> sql();
            case "Startup.getProfiles" -> List.of(start());
            case "Health.getReading" ->
                new HealthReading(
                        point(0),
                        List.of(new PoolUse("", "http-9001", "Tomcat", 12, 200, 0)),
                        List.of(new PoolUse("/occ", "shop", "Hikari", 4, 30, 0)),
                        List.of(),
                        List.of());
            case "Health.getHistory" ->
                IntStream.range(0, 60).mapToObj(index -> point(59 - index)).toList();
            case "Health.sample" -> stacks((Integer) arguments[0]);
            case "Record.getStatus" ->
                new RecordStatus(true, System.currentTimeMillis(), born - 86_400_000, "record", "", "", "", null);
            case "Record.read" -> new RecordPage(arguments[0].equals("events") ? finding() : "", 0, 0);
            case "MemoryUse.getState" ->
                new MemoryState(
                        1900 * MEGABYTE,
                        4096 * MEGABYTE,
                        410 * MEGABYTE,
                        -1,
                        64 * MEGABYTE,
                        312,
                        5100 * MEGABYTE,
                        5100 * MEGABYTE,
                        8192 * MEGABYTE);
            case "MemoryUse.heldLoaders" ->
                number == 1
                        ? List.of(new HeldLoader("/occ", born, 3, List.of("the thread mail-sender"), List.of()))
                        : List.of();
            case "Requests.getInFlight" -> List.of(request(0));
            case "Requests.getSlowest" -> List.of(request(200));
            case "Requests.getInFlightCount" -> 1;
            case "Threads.getRecentSummary", "Threads.summarize" -> threads();
            default -> method.equals("getRecording") || method.equals("getProfiling") ? true : List.of();
        };
    }

    private String finding() {
        RecordedEvent event = new RecordedEvent(
                born - number * 600_000L,
                RecordedEvent.FINDING,
                "database-pool shop",
                true,
                "Pool shop is exhausted",
                "All 30 connections are in use.");
        return new String(
                RecordFolder.row(
                        RecordStream.EVENTS,
                        event.time(),
                        new RowCodec<>(RecordedEvent.class).fieldsOf(event, text -> text)),
                UTF_8);
    }

    private List<ExceptionGroup> exceptions() {
        return List.of(
                exception(
                        "java.net.SocketTimeoutException",
                        "The tax service did not answer in 30 s",
                        "com.shop.tax.TaxService.fetchRates(TaxService.java:49)",
                        GeneratedData.SLOW_ROUTE),
                exception(
                        "java.lang.IllegalStateException",
                        "The cart is locked",
                        "com.shop.cart.Carts.lock(Carts.java:112)",
                        GeneratedData.SLOW_ROUTE + "/lock"));
    }

    private ExceptionGroup exception(String type, String message, String place, String route) {
        return new ExceptionGroup(
                Integer.toHexString(place.hashCode()),
                type,
                place,
                true,
                "com.shop.web.ErrorHandler",
                "ERROR",
                41_000L * message.length(),
                3,
                born - 3_600_000,
                born - number,
                ExceptionGroup.Novelty.KNOWN,
                List.of(route),
                new ExceptionSample(
                        born,
                        "http-9001-exec-4",
                        message,
                        "The request failed",
                        type + ": " + message + "\n\tat " + place));
    }

    private SqlSummary sql() {
        String caller = "CartDao.findEntries:88 < CartFacade.getCart:31";
        SqlStatement entries = new SqlStatement(
                "entries",
                "select e.pk, e.quantity, e.product from cart_entries e where e.cart = ?",
                48_000,
                0,
                0,
                96_000 * MILLI,
                40 * MILLI,
                List.of(caller));
        SqlStatement stock = new SqlStatement(
                "stock",
                "update stock_levels set reserved = reserved + ? where warehouse = ?",
                12,
                0,
                1,
                9000 * MILLI,
                2400 * MILLI,
                List.of("StockJob.reserve:57"));
        return new SqlSummary(
                born - 120_000,
                0,
                List.of(),
                80,
                List.of(entries, stock),
                List.of(
                        new SqlRoute(
                                GeneratedData.SLOW_ROUTE,
                                1200,
                                120_000 * MILLI,
                                48_000,
                                entries.nanos(),
                                List.of(new SqlUse(
                                        "entries",
                                        48_000,
                                        entries.nanos(),
                                        1200,
                                        48_000,
                                        entries.nanos(),
                                        120_000 * MILLI,
                                        caller))),
                        new SqlRoute(
                                "scheduler-#",
                                0,
                                0,
                                12,
                                stock.nanos(),
                                List.of(new SqlUse("stock", 12, stock.nanos(), 0, 0, 0, 0, "")))),
                List.of());
    }

    private StartProfile start() {
        return new StartProfile(
                1,
                born - 7_200_000,
                List.of(),
                400_000,
                false,
                410_000,
                "",
                List.of(
                        new StartPhase("JVM", 0, 4000),
                        new StartPhase("Platform", 4000, 274_000),
                        new StartPhase("/occ", 278_000, 122_000)),
                List.of(
                        new WorkShare(WorkKind.SPRING_BEANS, 210_000),
                        new WorkShare(WorkKind.DATABASE, 130_000),
                        new WorkShare(WorkKind.SCANNING, 60_000)),
                List.of(
                        new StartCause(
                                "/occ", "com.shop.search.SolrWarmup.run", true, 64_000, 60_000, WorkKind.NETWORK),
                        new StartCause("/occ", "Spring", false, 41_000, 0, WorkKind.SPRING_BEANS)),
                List.of());
    }

    /** One thread that waits in the application's code, below the server's frames and a filter. */
    private static SampledStacks stacks(int millis) {
        List<String> calls = List.of(
                SampledStacks.WAITING,
                "org.apache.catalina.core.StandardHostValve.invoke",
                "org.springframework.web.filter.OncePerRequestFilter.doFilter",
                "com.shop.cart.CartFacade.getCart",
                "com.shop.cart.CartDao.findEntries");
        return new SampledStacks(
                millis,
                millis / 50,
                IntStream.range(0, calls.size())
                        .mapToObj(depth -> new FlameFrame(
                                depth,
                                calls.get(depth),
                                millis,
                                calls.get(depth).startsWith("com.shop")))
                        .toList());
    }

    private HealthPoint point(int stepsAgo) {
        return new HealthPoint(
                System.currentTimeMillis() - 5000L * stepsAgo,
                12 + (stepsAgo + number) % 5,
                4,
                900 + number,
                (1800 + 20L * number) * MEGABYTE,
                8192 * MEGABYTE,
                1,
                20 + stepsAgo % 7);
    }

    private ServedRequest request(int status) {
        return new ServedRequest(
                "POST",
                "/occ/v2/electronics/users/ada/carts/7/entries/0/configurations0",
                GeneratedData.SLOW_ROUTE,
                born - 32_506,
                32_506,
                "http-9001-exec-4",
                status,
                IN_THE_DATABASE);
    }

    private ThreadSummary threads() {
        return new ThreadSummary(
                born,
                240,
                239,
                List.of(),
                List.of(),
                List.of(),
                200,
                List.of(new FoldedStack(
                        1, List.of("http-9001-exec-4"), IN_THE_DATABASE, false, List.of(IN_THE_DATABASE.frame()))),
                List.of());
    }
}

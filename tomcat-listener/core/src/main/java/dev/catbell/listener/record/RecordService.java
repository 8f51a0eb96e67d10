package dev.catbell.listener.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.record.RecordMXBean;
import dev.catbell.api.record.RecordPage;
import dev.catbell.api.record.RecordStatus;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.common.discovery.JournalPointer;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.text.Durations;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.PeriodicWork;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.state.StateFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Record}. */
public final class RecordService implements RecordMXBean, Feature {
    private static final int USUAL_MEGABYTES = 20;

    /** In less, a week of figures has no room. */
    private static final int FEWEST_MEGABYTES = 4;

    private static final int MOST_MEGABYTES = 1000;
    private static final int END_MILLIS = 2000;
    private static final long SILENT_MILLIS = TimeUnit.SECONDS.toMillis(20);

    /** A page exists as fields, as bytes and as text. */
    private static final int BYTES_PER_PAGED_BYTE = 8;

    private final ListenerSettings settings;
    private final NodeIdentity identity;
    private final CatbellHome home;
    private final StateFolder state;
    private final RecordSources sources;
    private final Supplier<KnownSecrets> secrets;
    private final ServerLog log;
    private final FigureSampler figures;
    private final PeriodicWork work = new PeriodicWork("record", Duration.ofSeconds(1), this::turn);
    private final Object writing = new Object();
    private @Nullable JournalPointer pointer;
    private volatile @Nullable RecordKeeper keeper;
    private volatile long turnedAt = System.currentTimeMillis();
    private volatile boolean refused;
    private volatile boolean recording;

    public RecordService(
            ListenerSettings settings,
            NodeIdentity identity,
            CatbellHome home,
            StateFolder state,
            RecordSources sources,
            Supplier<KnownSecrets> secrets,
            Fuses fuses,
            ServerLog log) {
        this.settings = settings;
        this.identity = identity;
        this.home = home;
        this.state = state;
        this.sources = sources;
        this.secrets = secrets;
        this.log = log;
        figures = new FigureSampler(fuses.add("the record of response times"));
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.add(RecordMXBean.class, this);
    }

    @Override
    public void configure() {
        recording = settings.flag("recording", true);
        sources.tracker().setObserving(figures, recording);
    }

    @Override
    public List<PeriodicWork> periodicWork() {
        return recording ? List.of(work) : List.of();
    }

    /** Writes the end of this run, without waiting long for the disk. Only the first call does anything. */
    public void end(RunEnd how) {
        if (recording) {
            ThreadShutdown.await(
                    DaemonThreads.start(
                            "record-end",
                            () -> log.guard("end the record", () -> {
                                synchronized (writing) {
                                    opened().ifPresent(open -> open.end(System.currentTimeMillis(), how));
                                }
                            })),
                    END_MILLIS);
        }
    }

    @Override
    public RecordStatus getStatus() {
        long now = System.currentTimeMillis();
        RecordFolder folder = folder();
        RecordKeeper open = keeper;
        RecordStatus status = open != null
                ? open.status(now, folder)
                : new RecordStatus(
                        recording,
                        now,
                        refused ? 0 : folder.begins(),
                        folder.path().toString(),
                        "",
                        refused
                                ? "It cannot write to " + state.path()
                                        + ", or another running server does. Give it its own stateDir."
                                : "",
                        "",
                        null);
        return recording && now - turnedAt > SILENT_MILLIS
                ? new RecordStatus(
                        true,
                        now,
                        status.begins(),
                        status.folder(),
                        status.logFile(),
                        "Writing it has failed or hung for " + Durations.formatMillis(now - turnedAt)
                                + ". The disk may be slow, or the heap full.",
                        status.fleeting(),
                        status.lastTrouble())
                : status;
    }

    @Override
    public RecordPage read(String streamName, long from, long position) {
        RecordStream stream = Stream.of(RecordStream.values())
                .filter(known -> known.word().equals(streamName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "The record has no such stream. See the operation's description."));
        // Another server's record must not pass for this one's.
        List<RecordFolder.Segment> files = refused ? List.of() : folder().reaching(stream, from);
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        int damaged = 0;
        for (RecordFolder.Segment segment : files) {
            if (rows.size() > Budget.ANSWER.count(BYTES_PER_PAGED_BYTE)) {
                return new RecordPage(rows.toString(UTF_8), damaged, segment.begins());
            }
            if (segment.begins() >= position) {
                RecordFormat.Read<byte[]> read = RecordFolder.read(
                        segment.file(),
                        stream,
                        from,
                        fields -> RecordFolder.row(stream, from, masked(stream, fields.remaining())));
                read.items().forEach(rows::writeBytes);
                damaged += read.damaged();
            }
        }
        return new RecordPage(rows.toString(UTF_8), damaged, 0);
    }

    /** A secret may have become known since the row was written. */
    private List<@Nullable String> masked(RecordStream stream, List<@Nullable String> fields) {
        if (stream != RecordStream.FIGURES && stream != RecordStream.TREND) {
            KnownSecrets known = secrets.get();
            fields.replaceAll(
                    field -> field == null || field.matches("-?\\d+|[A-Z]+|true|false") ? field : known.mask(field));
        }
        return fields;
    }

    private void turn() {
        synchronized (writing) {
            opened().ifPresent(open -> open.turn(System.currentTimeMillis()));
        }
        turnedAt = System.currentTimeMillis();
    }

    private Optional<RecordKeeper> opened() {
        if (keeper == null) {
            boolean claimed = state.tryClaim();
            refused = !claimed && !state.awaitsHandover();
            if (!claimed) {
                return Optional.empty();
            }
            RecordWriter writer = new RecordWriter(
                    folder(), (long) megabytes() << 20, text -> secrets.get().mask(text));
            keeper = new RecordKeeper(
                    System.currentTimeMillis(),
                    folder(),
                    writer,
                    new Surroundings(identity.base(), state.path()),
                    sources,
                    figures);
        }
        point();
        return Optional.ofNullable(keeper);
    }

    /** On SAP Commerce, the node learns its name late. */
    private void point() {
        JournalPointer wanted = new JournalPointer(
                identity.name(), identity.groups(), ProcessHandle.current().pid(), state.path());
        if (!wanted.equals(pointer) && settings.flag("localConnector", true)) {
            pointer = wanted;
            try {
                wanted.write(home, JournalPointer.Purpose.RECORD);
            } catch (IOException noHome) {
                // A service's own user often has none. The record is then read while the node runs.
            }
        }
    }

    private int megabytes() {
        String given = settings.get("recordMegabytes").orElse(Integer.toString(USUAL_MEGABYTES));
        int megabytes = given.matches("\\d{1,4}") ? Integer.parseInt(given) : 0;
        if (megabytes < FEWEST_MEGABYTES || megabytes > MOST_MEGABYTES) {
            log.warn("recordMegabytes must be a whole number from " + FEWEST_MEGABYTES + " to " + MOST_MEGABYTES
                    + ", so " + USUAL_MEGABYTES + " holds.");
            return USUAL_MEGABYTES;
        }
        return megabytes;
    }

    private RecordFolder folder() {
        return RecordFolder.in(state.path());
    }
}

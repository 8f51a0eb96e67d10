package dev.catbell.listener.host;

import dev.catbell.api.BlindSpot;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;

/** The fuses of one run of the listener. */
public final class Fuses {
    private final List<Fuse> all = new CopyOnWriteArrayList<>();
    private final LongSupplier nanos;
    private final GraveErrors grave;

    public Fuses(LongSupplier nanos) {
        this.nanos = nanos;
        grave = new GraveErrors(nanos);
    }

    /** Where a part that runs out of memory says so. */
    public GraveErrors graveErrors() {
        return grave;
    }

    /** A fuse for a part such as "the counting of calls". */
    public Fuse add(String part) {
        Fuse fuse = new Fuse(part, nanos, grave);
        all.add(fuse);
        return fuse;
    }

    /** The parts that have failed of late. */
    public List<BlindSpot> blindSpots() {
        return all.stream().flatMap(fuse -> fuse.blindSpot().stream()).toList();
    }
}

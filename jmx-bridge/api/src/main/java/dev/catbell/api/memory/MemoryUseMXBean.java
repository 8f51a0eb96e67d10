package dev.catbell.api.memory;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=MemoryUse}. */
@Description("Where the process's memory is, and what fills the heap")
public interface MemoryUseMXBean {
    @Description("The heap, Metaspace, direct buffers, threads and the container's limit")
    MemoryState getState();

    @Description("Finds the stopped webapps whose class loader is still there, and what holds it; it changes nothing")
    List<HeldLoader> heldLoaders();

    @Description("Counts the live objects by class. It pauses the server, and is noted in the journal")
    ClassHistogram takeHistogram(@Description("Who asks, for the journal") String author);
}

package dev.catbell.api.memory;

import dev.catbell.api.Description;

/** {@code catbell:type=HeapDump}. A dump holds every secret of the server, so HTTP and the relay refuse this MXBean. */
@Description("Hands a heap dump over, and keeps no copy")
public interface HeapDumpMXBean {
    @Description("About how many bytes a dump would have")
    long getExpectedBytes();

    @Description("Dumps the live objects. It pauses the server, and is noted in the journal")
    HeapDump take(@Description("Who asks, for the journal") String author);

    @Description("Gives the next part of a dump in Base64, or nothing at its end")
    String read(@Description("The dump's id") String id, @Description("How many bytes have been read") long offset);

    @Description("Deletes a dump. One that nobody reads for two minutes is deleted too")
    void discard(@Description("The dump's id") String id);
}

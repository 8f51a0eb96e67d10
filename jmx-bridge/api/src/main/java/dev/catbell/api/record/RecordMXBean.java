package dev.catbell.api.record;

import dev.catbell.api.Description;

/** {@code catbell:type=Record}: the node's past, across restarts. */
@Description("What the node has kept on its disk: figures, findings, exceptions, slow requests, starts and stops")
public interface RecordMXBean {
    @Description("Whether the record is kept, where, and how far it reaches")
    RecordStatus getStatus();

    @Description("Gives some of the rows of one stream, oldest first; it changes nothing")
    RecordPage read(
            @Description("runs, events, figures, trend, threads, exceptions or requests") String stream,
            @Description("Only rows that were written at this time or later") long from,
            @Description("0, or the 'next' of the page before") long position);
}

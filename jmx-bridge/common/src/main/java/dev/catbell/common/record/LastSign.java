package dev.catbell.common.record;

import java.util.List;

/**
 * What a running node writes every few seconds, so that its end can be told afterwards.
 *
 * @param logFile empty if it is not known, like {@code fleeting}, which tells why the record's folder will not last
 * @param output the file that its standard output goes to, of which it had written {@code outputBytes}; empty for none
 * @param crashFiles where the JVM would write its crash report
 * @param heapDump where it would write a dump when it runs out of heap; empty if it would not
 * @param container tells its control group from any other; empty without a memory limit
 * @param kills how many processes of that group had been killed for lack of memory
 * @param inFlight the requests that had lasted longest
 */
public record LastSign(
        long time,
        long pid,
        Phase phase,
        String logFile,
        String fleeting,
        String output,
        long outputBytes,
        List<String> crashFiles,
        String heapDump,
        boolean exitsOnOutOfMemory,
        String container,
        long containerUsed,
        long containerLimit,
        long kills,
        List<String> inFlight) {

    /** How far the node had come in its life. */
    public enum Phase {
        RUNNING,
        /** It had been asked to stop. */
        STOPPING,
        /** Its end is in the record. */
        ENDED
    }
}

package dev.catbell.api.memory;

/**
 * Where a process's memory is, in bytes. Each figure is -1 where it is not known, or there is no limit.
 *
 * @param heapAfterCollection after the latest collection, which may have left old garbage
 * @param direct in direct buffers
 * @param threads how many there are, each with a stack outside the heap
 * @param resident what the process takes of the machine's memory
 * @param containerUsed what counts against {@code containerLimit}
 */
public record MemoryState(
        long heapAfterCollection,
        long heapMax,
        long metaspace,
        long metaspaceMax,
        long direct,
        int threads,
        long resident,
        long containerUsed,
        long containerLimit) {}

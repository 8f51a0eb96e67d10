package dev.catbell.api.health;

/**
 * A node's figures at one moment. Each is -1 where it is not known.
 *
 * @param busyThreads of all connectors
 * @param busyConnections of all database pools
 * @param sessions those that Tomcat keeps
 * @param heapAfterCollection the bytes in use after the latest collection
 * @param collectionPercent the share of the time since the point before that collection pauses took
 * @param processorPercent the process's share of all its cores in that time
 */
public record HealthPoint(
        long time,
        int busyThreads,
        int busyConnections,
        int sessions,
        long heapAfterCollection,
        long heapMax,
        int collectionPercent,
        int processorPercent) {}

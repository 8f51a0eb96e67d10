package dev.catbell.api.node;

import java.util.List;

/**
 * What stays the same while a node runs.
 *
 * @param server such as {@code Apache Tomcat/10.1.59}
 * @param platform {@code Tomcat} or {@code SAP Commerce}
 * @param clusterId the platform's node id; empty on plain Tomcat
 * @param base the server's {@code catalina.base}
 */
public record NodeInfo(
        String listenerVersion,
        String server,
        String javaVersion,
        String platform,
        String clusterId,
        long pid,
        String base,
        List<String> jvmArguments) {}

package dev.catbell.client.nodes;

import java.util.function.Function;

/**
 * A call that needs no listener. Given to {@link Fleet#read} or {@link Fleet#write}, it is also made on a JVM at a JMX
 * address that has none. Such a node is named by its address, is in no group, and has no {@link Node#status}.
 *
 * @param <T> the type of the answer
 */
public interface JvmCall<T> extends Function<Node, T> {}

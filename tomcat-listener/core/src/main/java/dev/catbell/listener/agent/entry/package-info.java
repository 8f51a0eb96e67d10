/** The one class that the JVM itself loads from the agent's jar. It is compiled for Java 8. */
package dev.catbell.listener.agent.entry;

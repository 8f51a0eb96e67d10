package dev.catbell.api.mbeans;

/**
 * One parameter of an operation.
 *
 * @param type as JMX names it
 */
public record MBeanParameter(String name, String type, String description) {}

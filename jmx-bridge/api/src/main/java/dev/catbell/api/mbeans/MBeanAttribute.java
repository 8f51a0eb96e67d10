package dev.catbell.api.mbeans;

/**
 * One attribute of an MBean.
 *
 * @param type as JMX names it, such as {@code int} or {@code [Ljava.lang.String;}
 */
public record MBeanAttribute(String name, String type, String description, boolean writable) {}

package dev.catbell.api.mbeans;

import java.util.List;

/** One operation of an MBean. */
public record MBeanOperation(String name, String returnType, String description, List<MBeanParameter> parameters) {}

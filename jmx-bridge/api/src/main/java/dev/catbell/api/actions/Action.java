package dev.catbell.api.actions;

import java.util.List;

/**
 * One operation of a custom MBean.
 *
 * @param name the MBean's {@code name} or else {@code type}, a dot, and the operation: {@code Catalog.reindex}
 */
public record Action(String name, String description, List<ActionField> fields) {}

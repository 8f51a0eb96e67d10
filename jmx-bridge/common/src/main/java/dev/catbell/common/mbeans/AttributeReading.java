package dev.catbell.common.mbeans;

import java.util.List;

/**
 * What one attribute gave.
 *
 * @param mbean its MBean's name, as it may be shown
 * @param parts the value first, then what it holds
 */
public record AttributeReading(String mbean, boolean writable, List<ValuePart> parts) {}

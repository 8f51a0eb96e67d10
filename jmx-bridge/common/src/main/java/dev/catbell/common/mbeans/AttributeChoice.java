package dev.catbell.common.mbeans;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;

/** Picks the attributes and the parts that were asked for by texts such as {@code HeapMemoryUsage.used}. */
public final class AttributeChoice {
    private AttributeChoice() {}

    /** Whether a part lies at or below the path that a text names, in any letter case. */
    public static boolean isAtOrBelow(List<String> path, String wanted) {
        StringBuilder label = new StringBuilder();
        return path.stream().anyMatch(step -> label.append(step).toString().equalsIgnoreCase(wanted));
    }

    /** In the order of their names, which the listener's own attributes rely on. */
    static List<MBeanAttributeInfo> toRead(MBeanInfo info, List<String> wanted) {
        Map<String, MBeanAttributeInfo> byName = new TreeMap<>();
        for (MBeanAttributeInfo attribute : info.getAttributes()) {
            if (wanted.isEmpty() || wanted.stream().anyMatch(text -> leadsInto(attribute.getName(), text))) {
                byName.putIfAbsent(attribute.getName(), attribute);
            }
        }
        return List.copyOf(byName.values());
    }

    /** A problem is always kept, because it stands in for the parts that were asked for. */
    static List<AttributeReading> keep(List<AttributeReading> readings, List<String> wanted) {
        return readings.stream()
                .map(reading -> new AttributeReading(
                        reading.mbean(),
                        reading.writable(),
                        reading.parts().stream()
                                .filter(part -> wanted.isEmpty()
                                        || part.kind() == ValuePart.Kind.PROBLEM
                                        || wanted.stream().anyMatch(text -> isAtOrBelow(part.path(), text)))
                                .toList()))
                .filter(reading -> !reading.parts().isEmpty())
                .toList();
    }

    /** Whether a text names this attribute or a part of it. */
    public static boolean leadsInto(String attribute, String wanted) {
        return wanted.regionMatches(true, 0, attribute, 0, attribute.length())
                && (wanted.length() == attribute.length() || ".[".indexOf(wanted.charAt(attribute.length())) >= 0);
    }
}

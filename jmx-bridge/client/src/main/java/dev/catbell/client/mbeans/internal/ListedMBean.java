package dev.catbell.client.mbeans.internal;

import dev.catbell.api.mbeans.MBeanListing;
import dev.catbell.client.table.TextFilter;
import dev.catbell.common.mbeans.MBeanFinder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.management.ObjectName;

/**
 * One MBean's name, with the nodes that have it. A node that does not show its domain is in neither list.
 *
 * @param absentOn the nodes that certainly lack it
 */
public record ListedMBean(String name, List<String> nodes, List<String> absentOn) {
    /** The nodes' listings as one, ordered by name. */
    public static List<ListedMBean> join(Map<String, MBeanListing> byNode) {
        Map<String, List<String>> nodesByName =
                new TreeMap<>(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()));
        byNode.forEach((node, listing) -> listing.names()
                .forEach(name -> nodesByName
                        .computeIfAbsent(name, first -> new ArrayList<>())
                        .add(node)));
        return nodesByName.entrySet().stream()
                .map(entry -> new ListedMBean(
                        entry.getKey(),
                        entry.getValue(),
                        byNode.entrySet().stream()
                                .filter(node -> !entry.getValue().contains(node.getKey())
                                        && isWholeFor(node.getValue(), entry.getKey()))
                                .map(Map.Entry::getKey)
                                .toList()))
                .toList();
    }

    /** Whether it has every typed word or, for a pattern such as {@code Catalina:type=Host,*}, matches that. */
    public static Predicate<ListedMBean> filter(String typed) {
        if (typed.contains(":") && (typed.contains("*") || typed.contains("?"))) {
            ObjectName pattern = MBeanFinder.parse(typed);
            return mbean -> pattern.apply(MBeanFinder.parse(mbean.name()));
        }
        TextFilter words = new TextFilter(typed);
        return mbean -> words.matches(TextFilter.searchText(Stream.of(mbean.name())));
    }

    /** Whether some node certainly lacks it. */
    public boolean differs() {
        return !absentOn.isEmpty();
    }

    private static boolean isWholeFor(MBeanListing listing, String name) {
        return listing.total() == listing.names().size()
                && MBeanListing.includes(listing.domains(), name.substring(0, name.indexOf(':')));
    }
}

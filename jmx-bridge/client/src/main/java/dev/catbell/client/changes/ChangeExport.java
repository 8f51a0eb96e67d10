package dev.catbell.client.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.endpoints.Restriction;
import dev.catbell.client.config.PropertiesText;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.common.endpoints.RestrictionList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Active changes as text to paste into {@code local.properties}. */
public final class ChangeExport {
    private ChangeExport() {}

    /** One node's lines; for {@link Fleet#read}. */
    public static List<String> fetch(Node node) {
        List<String> lines = new ArrayList<>();
        Set<String> restricted = new TreeSet<>();
        for (ActiveChange active : Changes.activeOn(node)) {
            Change change = active.change();
            if (active.standing() == ActiveChange.Standing.SHADOWED) {
                continue;
            }
            if (change.kind().equals(ChangeKinds.ENDPOINT)) {
                restricted.add(change.key().substring(0, change.key().indexOf('/')));
            } else {
                lines.addAll(linesFor(active));
            }
        }
        if (!restricted.isEmpty()) {
            for (Restriction list : node.bean(EndpointsMXBean.class).getRestrictions()) {
                if (restricted.contains(list.prefix())) {
                    String key = RestrictionList.disabledKey(list.prefix());
                    lines.removeIf(line -> line.startsWith(key + "="));
                    lines.add(PropertiesText.line(key, list.value()));
                }
            }
        }
        return lines;
    }

    /** The nodes' lines as one text. Lines that only some nodes have stand under a comment that names them. */
    public static String text(Map<String, List<String>> byNode) {
        Map<String, Set<String>> nodesByLine = new LinkedHashMap<>();
        byNode.forEach((node, lines) -> lines.forEach(line ->
                nodesByLine.computeIfAbsent(line, key -> new LinkedHashSet<>()).add(node)));
        Map<Set<String>, List<String>> sections = new LinkedHashMap<>();
        nodesByLine.forEach((line, nodes) ->
                sections.computeIfAbsent(nodes, key -> new ArrayList<>()).add(line));
        return sections.entrySet().stream()
                .map(section -> PropertiesText.comment("On " + String.join(", ", section.getKey())) + "\n"
                        + String.join("\n", section.getValue()) + "\n")
                .collect(Collectors.joining("\n"));
    }

    private static List<String> linesFor(ActiveChange active) {
        Change change = active.change();
        String value = change.value();
        if (value == null) {
            return List.of(PropertiesText.comment(change.key() + " is unset: remove its line."));
        }
        if (ChangeText.hasCondition(change.kind())) {
            return List.of(PropertiesText.comment(
                    ChangeText.describe(change.kind(), change.key(), value) + ": no property does this."));
        }
        if (active.secret()) {
            return List.of(PropertiesText.comment(change.key() + " holds a secret: add it by hand."));
        }
        if (!change.kind().equals(ChangeKinds.LOG)) {
            return List.of(PropertiesText.line(change.key(), value));
        }
        String level = value.toLowerCase(Locale.ROOT);
        if (change.key().equals("root")) {
            return List.of(PropertiesText.line("log4j2.rootLogger.level", level));
        }
        // The label between the dots is free, but must have no dot itself.
        String stem = "log4j2.logger." + change.key().replaceAll("\\W", "_");
        return List.of(PropertiesText.line(stem + ".name", change.key()), PropertiesText.line(stem + ".level", level));
    }
}

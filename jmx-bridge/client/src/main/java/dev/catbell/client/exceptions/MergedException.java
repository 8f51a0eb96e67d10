package dev.catbell.client.exceptions;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.client.table.TextFilter;
import dev.catbell.common.logging.LogLevel;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One {@link ExceptionGroup} across nodes.
 *
 * @param byNode never empty
 */
public record MergedException(Map<String, ExceptionGroup> byNode) {
    /** The group on the node that saw it last, which tells its type, place and sample. */
    public ExceptionGroup latest() {
        return Collections.max(byNode.values(), Comparator.comparingLong(ExceptionGroup::last));
    }

    /** What names the group on every node. */
    public String id() {
        return latest().id();
    }

    /** The nodes that have it. */
    public List<String> nodes() {
        return List.copyOf(byNode.keySet());
    }

    /** How often it happened. */
    public long count() {
        return groups().mapToLong(ExceptionGroup::count).sum();
    }

    /** How often it escaped a request. */
    public long escaped() {
        return groups().mapToLong(ExceptionGroup::escaped).sum();
    }

    /** When it was first seen. */
    public long first() {
        return groups().mapToLong(ExceptionGroup::first).min().orElseThrow();
    }

    /** When it was last seen. */
    public long last() {
        return latest().last();
    }

    /** The most severe level. */
    public LogLevel level() {
        return groups().map(group -> LogLevel.tryParse(group.level()).orElse(LogLevel.ERROR))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** New if a node says so and none knew it before. */
    public ExceptionGroup.Novelty novelty() {
        Set<ExceptionGroup.Novelty> said = groups().map(ExceptionGroup::novelty).collect(Collectors.toSet());
        return Stream.of(ExceptionGroup.Novelty.KNOWN, ExceptionGroup.Novelty.NEW)
                .filter(said::contains)
                .findFirst()
                .orElse(ExceptionGroup.Novelty.UNKNOWN);
    }

    /** The {@link #novelty} as a sentence. */
    public String describeNovelty() {
        return switch (novelty()) {
            case NEW -> "New since the last start.";
            case KNOWN -> "Also seen before the last start.";
            case UNKNOWN -> "Cannot tell whether it is new: no earlier run was recorded.";
        };
    }

    /** Such as {@code 12 (shop-1: 9, shop-2: 3), of which 4 escaped a request}. */
    public String describeCount() {
        String each = byNode.entrySet().stream()
                .map(node -> node.getKey() + ": " + node.getValue().count())
                .collect(Collectors.joining(", ", " (", ")"));
        return count()
                + (byNode.size() == 1 ? " on " + nodes().get(0) : each)
                + (escaped() == 0 ? "" : ", of which " + escaped() + " escaped a request");
    }

    /** The routes on which it happened. */
    public List<String> routes() {
        return groups().flatMap(group -> group.routes().stream()).distinct().toList();
    }

    /** Such as {@code IllegalStateException: The cart is locked}, or the first line of the logged message. */
    public String title() {
        ExceptionGroup group = latest();
        String message = group.sample().message().strip().lines().findFirst().orElse("");
        String type = group.type().substring(group.type().lastIndexOf('.') + 1);
        return type.isEmpty() || message.isEmpty() ? type + message : type + ": " + message;
    }

    /** Such as {@code Cart.add:42}, or the logger where there is no frame. A lambda is named after its method. */
    public String shortPlace() {
        ExceptionGroup group = latest();
        return group.place().isEmpty()
                ? group.logger()
                : group.place()
                        .replaceFirst("^(?:[^(]*\\.)?([^.(]+\\.[^.(]+)\\([^:]*(:\\d+)?\\)$", "$1$2")
                        .replaceFirst("\\.lambda\\$(.+)\\$\\d+", ".$1");
    }

    /**
     * The logger to lower for more detail: the package of the application's frame, or else the logger that reported
     * it.
     */
    public Optional<String> loggerToDebug() {
        ExceptionGroup group = latest();
        String frame = group.place().replaceFirst("\\(.*", "");
        String inPackage = frame.replaceFirst("\\.?[^.]+\\.[^.]+$", "");
        boolean loggerIsElsewhere = group.type().isEmpty() && !(group.logger() + ".").startsWith(inPackage + ".");
        return Stream.of(group.own() && !loggerIsElsewhere ? inPackage : "", group.logger())
                .filter(name -> !name.isEmpty() && !name.equals("root"))
                .findFirst();
    }

    /** For {@link TextFilter#matches}. */
    public String searchText() {
        ExceptionGroup group = latest();
        Stream<String> texts = Stream.of(
                group.id(),
                group.type(),
                group.place(),
                group.logger(),
                group.sample().message(),
                group.sample().logged());
        return TextFilter.searchText(
                Stream.of(texts, routes().stream(), nodes().stream()).flatMap(Function.identity()));
    }

    private Stream<ExceptionGroup> groups() {
        return byNode.values().stream();
    }
}

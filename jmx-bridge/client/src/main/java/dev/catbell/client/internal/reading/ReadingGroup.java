package dev.catbell.client.internal.reading;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The readings behind one command or one tool. A selector that is given chooses its reading, as {@code --history} does.
 * Otherwise the readings without a selector are meant.
 */
public record ReadingGroup(String name, List<Reading<?, ?>> readings) {
    /** The groups of one face, in the order of their first readings. */
    public static List<ReadingGroup> of(List<Reading<?, ?>> readings, Function<Faces, Faces.Offer> face) {
        Map<String, List<Reading<?, ?>>> byName = new LinkedHashMap<>();
        for (Reading<?, ?> reading : readings) {
            byName.computeIfAbsent(face.apply(reading.faces()).name(), name -> new ArrayList<>())
                    .add(reading);
        }
        byName.remove("");
        return byName.entrySet().stream()
                .map(group -> new ReadingGroup(group.getKey(), List.copyOf(group.getValue())))
                .toList();
    }

    /** The faces of the reading that describes the group. */
    public Faces faces() {
        return usual().get(0).faces();
    }

    /** The parameters of all its readings, each once, with the selectors where there is a choice. */
    public List<Parameter<?>> parameters() {
        Set<Parameter<?>> all = new LinkedHashSet<>();
        for (Reading<?, ?> reading : readings) {
            Parameter<?> selector = reading.faces().selector();
            if (selector != null && readings.size() > 1) {
                all.add(selector);
            }
            all.addAll(reading.parameters());
        }
        return List.copyOf(all);
    }

    /**
     * The readings that some arguments mean.
     *
     * @throws UsageException if they hold two selectors
     */
    public List<Reading<?, ?>> chosenBy(Arguments arguments) {
        List<Reading<?, ?>> selected = readings.stream()
                .filter(reading -> isSelected(reading, arguments))
                .toList();
        if (selected.size() > 1) {
            throw new UsageException("Give only one of "
                    + selected.stream()
                            .map(reading ->
                                    requireNonNull(reading.faces().selector()).option())
                            .collect(Collectors.joining(" and "))
                    + ".");
        }
        return selected.isEmpty() ? usual() : selected;
    }

    private List<Reading<?, ?>> usual() {
        List<Reading<?, ?>> plain = readings.stream()
                .filter(reading -> reading.faces().selector() == null)
                .toList();
        return plain.isEmpty() ? readings : plain;
    }

    private static boolean isSelected(Reading<?, ?> reading, Arguments arguments) {
        Parameter<?> selector = reading.faces().selector();
        return selector != null
                && arguments
                        .find(selector)
                        .filter(value -> !value.equals(false) && !value.equals(""))
                        .isPresent();
    }
}

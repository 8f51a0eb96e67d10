package dev.catbell.builder.discovery;

import dev.catbell.builder.backend.BackEndTool;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Orders lanes by where the front ends write.
 *
 * @param frontEnds those that are built together with the back ends
 */
record OutputOrder(ProjectLayout project, FrontEndSurvey survey, LaneOrder order, List<LaneSettings> frontEnds) {

    /** A bundler empties its output folder, so a front end that writes into another's comes after that one. */
    void orderSharedFolders() {
        for (LaneSettings outer : frontEnds) {
            for (LaneSettings inner : frontEnds) {
                if (!inner.folder().equals(outer.folder())
                        && survey.of(inner).usage().outputs().stream()
                                .anyMatch(output -> survey.of(outer).usage().outputs().stream()
                                        .anyMatch(output::startsWith))) {
                    order.putAfter(inner, outer);
                }
            }
        }
    }

    /** For a back end that cannot be held at its packing. Gives a note if it now waits. */
    Optional<String> putAfterWhatItPacks(LaneSettings backEnd) {
        List<String> names = packedBy(backEnd).stream()
                .filter(lane -> lane.leftTo().isEmpty() && order.putAfter(backEnd, lane))
                .map(LaneSettings::name)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(backEnd.name() + " starts after " + String.join(", ", names)
                        + ", because it may pack what is built there, and Catbell cannot hold only its packing.");
    }

    BackEndRecipes.Beside beside(LaneSettings backEnd) {
        return new BackEndRecipes.Beside(
                frontEnds.stream().map(survey::reachOf).toList(),
                packedBy(backEnd).stream()
                        .filter(lane -> lane.leftTo().isEmpty())
                        .map(LaneSettings::name)
                        .toList());
    }

    // The platform serves its front ends from where they are built.
    private List<LaneSettings> packedBy(LaneSettings backEnd) {
        Set<LaneSettings> awaited = order.withAllBefore(List.of(backEnd));
        return frontEnds.stream()
                .filter(lane -> project.sap().isEmpty()
                        && !awaited.contains(lane)
                        && BackEndTool.in(backEnd.folder()).isPresent())
                .filter(lane -> project.buildFiles(backEnd.folder()).mayPack(survey.reachOf(lane)))
                .toList();
    }
}

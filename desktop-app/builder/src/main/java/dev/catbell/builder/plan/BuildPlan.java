package dev.catbell.builder.plan;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.sap.SimilarNotes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What was found in a project, ready to run.
 *
 * @param request what was asked for
 * @param root the project's folder
 * @param layout what kind of project it is, such as "SAP Commerce" or "Ant and npm"
 * @param lanes at least one, with distinct names
 * @param notes sentences about what was noticed and left out
 * @param cacheBytes the limit of the output cache
 * @param restart the project's own command for restarting its server
 */
public record BuildPlan(
        BuildRequest request,
        Path root,
        String layout,
        List<Lane> lanes,
        List<String> notes,
        long cacheBytes,
        Optional<ProcessCommand> restart) {
    public BuildPlan {
        lanes = List.copyOf(lanes);
        notes = List.copyOf(notes);
    }

    /** The project's name: that of its folder. */
    public String name() {
        return requireNonNullElse(root.getFileName(), root).toString();
    }

    /** One sentence, such as "Found Ant and npm in /shop: 2 lanes." */
    public String headline() {
        return "Found " + layout + " in " + root + ": " + lanes.size() + (lanes.size() == 1 ? " lane." : " lanes.");
    }

    /** The notes, with those of one kind in one line unless the reader wants every one. */
    public List<String> notesToShow(boolean verbose) {
        return verbose ? notes : SimilarNotes.fold(notes);
    }

    /** The whole plan as lines of text: headline, each lane with its steps, and the notes. */
    public List<String> describe(boolean verbose) {
        List<String> lines = new ArrayList<>(List.of(headline()));
        for (Lane lane : lanes) {
            lines.add("  " + lane.name() + " (" + lane.side().label() + ") in " + folderOf(lane));
            lane.steps().forEach(step -> lines.add("    " + step));
        }
        lines.addAll(notesToShow(verbose));
        return lines;
    }

    /** A lane's folder as short as it can be shown: relative where it lies in the project. */
    public String folderOf(Lane lane) {
        Path folder = lane.folder();
        if (folder.equals(root)) {
            return ".";
        }
        return (folder.startsWith(root) ? root.relativize(folder) : folder).toString();
    }
}

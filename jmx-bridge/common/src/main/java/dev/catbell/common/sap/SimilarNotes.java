package dev.catbell.common.sap;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Folds the notes that a real SAP Commerce repository gives by the hundred into one line for each kind. */
public final class SimilarNotes {
    private static final int NAMED = 3;

    /** A note whose first group names its subject, and the words for many of them. */
    private record Kind(String regex, String plural) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("The extension (.+) was not found\\.", "extensions were not found"),
            new Kind(
                    "The folder (.+?) in .+ could not be resolved, and was not searched\\.",
                    "folders of localextensions.xml could not be resolved, and were not searched"),
            new Kind(
                    "The manifest names (.+), but there is no such file, so its values were not compared\\.",
                    "files that the manifest names were not found, so their values were not compared"),
            new Kind("(.+) has no build script, so it is not a lane\\.", "packages have no build script"));

    private SimilarNotes() {}

    /** The notes in their order, with each kind that occurs more than three times in the place of its first. */
    public static List<String> fold(List<String> notes) {
        if (notes.size() <= NAMED) {
            return notes;
        }
        List<String> folded = new ArrayList<>(notes);
        for (Kind kind : KINDS) {
            Pattern pattern = Pattern.compile(kind.regex());
            List<Matcher> found = folded.stream()
                    .map(pattern::matcher)
                    .filter(Matcher::matches)
                    .toList();
            if (found.size() > NAMED) {
                List<String> named =
                        found.stream().limit(NAMED).map(note -> note.group(1)).toList();
                folded.set(
                        folded.indexOf(found.get(0).group()),
                        found.size() + " " + kind.plural() + ": " + String.join(", ", named) + " and "
                                + (found.size() - NAMED) + " more. On the command line, --verbose lists them all.");
                folded.removeIf(pattern.asMatchPredicate());
            }
        }
        return List.copyOf(folded);
    }
}

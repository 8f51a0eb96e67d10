package dev.catbell.builder.recipe;

import java.util.Optional;

/**
 * The files that decide whether a lane is up to date.
 *
 * @param declared whether the user named the outputs; otherwise they are the usual folders, which are never cleared
 * @param clearing empties the outputs before a build
 * @param caching absent if the outputs are never cached
 * @param scan how to find further inputs in the sources; absent for a back end
 * @param doubt why the lane is never skipped, and what would allow it, as the end of a sentence
 */
public record TrackedFiles(
        FileSet inputs,
        FileSet outputs,
        boolean declared,
        Optional<BuiltInStep> clearing,
        Optional<CachePolicy> caching,
        Optional<ScanRules> scan,
        Optional<String> doubt) {}

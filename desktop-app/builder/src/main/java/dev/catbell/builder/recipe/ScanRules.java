package dev.catbell.builder.recipe;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the search for a front end's further inputs starts from.
 *
 * @param top the highest folder in which a source file's reference to a folder counts
 * @param aliases the names under which sources may import code from outside the package
 * @param variables the variables that the scripts and config files name
 * @param prefixes of the variables that the bundler hands to the sources
 * @param asksGit whether a script does
 * @param incremental whether a compiler may keep state between builds
 * @param compilerState where that state lies, if it is not found by its name
 */
public record ScanRules(
        Path top,
        Map<String, List<Path>> aliases,
        Set<String> variables,
        List<String> prefixes,
        boolean asksGit,
        boolean incremental,
        List<Path> compilerState) {}

package dev.catbell.builder.recipe;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What the cache must respect when it stores and restores a lane's outputs.
 *
 * @param homes the folders that make up the project; nothing is restored outside them
 * @param kept lanes' folders and declared inputs, which no restored folder may hold
 * @param ignored files among the outputs that are not the lane's, such as the back end's copies of addons
 * @param shared the outputs of other lanes, where it is unknown who wrote a file
 * @param obstacle why the lane cannot be cached at all, as the end of a sentence
 */
public record CachePolicy(
        List<Path> homes, List<Path> kept, List<Glob> ignored, List<Glob> shared, Optional<String> obstacle) {}

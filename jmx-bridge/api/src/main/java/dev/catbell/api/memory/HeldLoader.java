package dev.catbell.api.memory;

import java.util.List;

/**
 * The class loader of a webapp that has stopped, which has not been collected.
 *
 * @param collections how many collections of the whole heap have begun and ended since it stopped
 * @param holders what is seen to hold it, such as {@code the thread 'mail-sender'}
 * @param unseen the kinds of holder that could not be looked at, each with the option that would allow it
 */
public record HeldLoader(String webapp, long stopped, long collections, List<String> holders, List<String> unseen) {}

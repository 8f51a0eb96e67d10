package dev.catbell.api.logging;

/**
 * How many requests have met the condition of a change, since it was made or the node started.
 *
 * @param change its id
 * @param title what it sets, in words and masked
 * @param dropped how many of the requests have made room for newer ones
 */
public record ChangeMatches(String change, String title, boolean ended, long requests, long dropped) {}

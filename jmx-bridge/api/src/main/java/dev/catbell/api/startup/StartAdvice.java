package dev.catbell.api.startup;

/**
 * A way to shorten the start, for which this profile has evidence.
 *
 * @param fix what to do, and in which file
 * @param paste the text to put there
 * @param savingMillis an estimate
 */
public record StartAdvice(String title, String evidence, String fix, String paste, long savingMillis) {}

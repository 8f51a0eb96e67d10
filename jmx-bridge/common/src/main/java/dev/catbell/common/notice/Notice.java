package dev.catbell.common.notice;

/**
 * A message for the desktop.
 *
 * @param failure whether it is bad news, which stays on the screen where the notifier can do that
 */
public record Notice(String title, String message, boolean failure) {}

package dev.catbell.api.config;

/**
 * A config value together with the text that it was made from.
 *
 * @param raw the text as its source has it, masked, if that holds placeholders; otherwise empty
 */
public record ConfigDetail(ConfigEntry entry, String raw) {}

package dev.catbell.client.config;

/**
 * A value from a file, not yet masked.
 *
 * @param source the file or variable that gave it
 * @param secret whether its source calls it a secret, or a secret was expanded into it
 */
record FileValue(String text, String source, boolean secret) {
    @Override
    public String toString() {
        return "a value from " + source;
    }
}

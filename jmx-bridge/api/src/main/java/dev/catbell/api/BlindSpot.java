package dev.catbell.api;

/**
 * A part of a node about which the listener cannot tell. A listing is complete only if it has none of these.
 *
 * @param scope {@code Tomcat}, {@code platform}, or a webapp's context path
 * @param reason what is not seen and why, worded to follow a colon
 */
public record BlindSpot(String scope, String reason) {
    /** The scope and the reason, as one line. */
    public String describe() {
        return "Cannot tell for " + scope + ": " + reason;
    }
}

package dev.catbell.client.doctor;

/**
 * One thing that the doctor looked at.
 *
 * @param detail what was found and, unless all is well, what to do
 */
public record Check(String subject, Verdict verdict, String detail) {
    /** How it stands. */
    public enum Verdict {
        OK,
        /** Worth knowing, and no obstacle. */
        NOTE,
        PROBLEM
    }
}

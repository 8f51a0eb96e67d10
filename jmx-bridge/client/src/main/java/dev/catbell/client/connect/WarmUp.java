package dev.catbell.client.connect;

/** Stays for programs that call it. Connections need no preparation. */
public final class WarmUp {
    private WarmUp() {}

    /** Does nothing. */
    public static void begin() {}
}

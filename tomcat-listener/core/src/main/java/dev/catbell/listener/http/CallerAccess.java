package dev.catbell.listener.http;

/** Who sends a Jolokia request, and so what it may call. */
public record CallerAccess(boolean readOnly, Way way) {
    /** How a request has come. */
    public enum Way {
        HTTP,
        RELAY,
        /** From a process of the server's own user. */
        PIPE
    }
}

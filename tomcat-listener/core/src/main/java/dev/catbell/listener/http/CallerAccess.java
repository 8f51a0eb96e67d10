package dev.catbell.listener.http;

/** Who sends a Jolokia request, and so what it may call. */
public record CallerAccess(boolean readOnly, boolean relayed) {}

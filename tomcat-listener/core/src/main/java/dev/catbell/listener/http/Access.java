package dev.catbell.listener.http;

/** Who sends a Jolokia request, and so what it may call. */
public record Access(boolean readOnly, boolean relayed) {}

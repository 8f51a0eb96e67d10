package dev.catbell.listener.logging;

/** A filter in one back end that lets single lines past their logger's level, and never holds one back. */
interface LevelOverride {
    /** Whether the back end has it at present. A reloaded configuration may have dropped it. */
    boolean isAttached();

    /** Adds it after the application's own filters, so that what those deny stays denied. */
    void attach();

    void detach();
}

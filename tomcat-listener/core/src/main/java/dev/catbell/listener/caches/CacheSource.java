package dev.catbell.listener.caches;

import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Survey;

/** One family of caches. */
interface CacheSource {
    /** Adds the caches that a scope has, each in an attempt of its own. Asking creates none. */
    void find(Scope scope, Survey<LiveCache> survey);
}

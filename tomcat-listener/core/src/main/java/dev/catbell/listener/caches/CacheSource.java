package dev.catbell.listener.caches;

import dev.catbell.listener.host.Scope;
import java.util.List;

/** One family of caches. */
interface CacheSource {
    /** The caches that a scope has. Asking creates none. */
    List<LiveCache> find(Scope scope);
}

/** Bounded result caches for queries, and HTTP caching headers by kind of resource. */
@NullMarked
package dev.catbell.occ.caches;

import org.jspecify.annotations.NullMarked;

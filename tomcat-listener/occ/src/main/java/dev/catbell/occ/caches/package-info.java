@NullMarked
package dev.catbell.occ.caches;

import org.jspecify.annotations.NullMarked;

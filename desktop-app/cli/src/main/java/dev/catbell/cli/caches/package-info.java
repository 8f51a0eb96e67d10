/** Lists and clears caches, and prints advice on them. */
@NullMarked
package dev.catbell.cli.caches;

import org.jspecify.annotations.NullMarked;

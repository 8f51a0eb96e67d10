@NullMarked
package dev.catbell.cli.caches;

import org.jspecify.annotations.NullMarked;

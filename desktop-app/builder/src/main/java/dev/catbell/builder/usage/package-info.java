/** What a front end's scripts and config files show about where it reads and writes. */
@NullMarked
package dev.catbell.builder.usage;

import org.jspecify.annotations.NullMarked;

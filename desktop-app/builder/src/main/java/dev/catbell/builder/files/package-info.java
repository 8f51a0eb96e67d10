/** Reads JSON files, asks Git what it tracks, and clears output folders safely. */
@NullMarked
package dev.catbell.builder.files;

import org.jspecify.annotations.NullMarked;

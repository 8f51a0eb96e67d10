/** The MXBean for level mappings and populator timings, and its records. */
@NullMarked
package dev.catbell.api.fields;

import org.jspecify.annotations.NullMarked;

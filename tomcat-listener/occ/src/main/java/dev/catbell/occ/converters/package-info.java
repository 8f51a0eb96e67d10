/** Populators and converters in the style of SAP Commerce, with their timings. */
@NullMarked
package dev.catbell.occ.converters;

import org.jspecify.annotations.NullMarked;

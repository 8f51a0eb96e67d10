/** Knows the layout and the build of SAP Commerce. Internal to the builder. */
@NullMarked
package dev.catbell.builder.sap;

import org.jspecify.annotations.NullMarked;

/** Knows the layout, the manifests, the addon styles and the Ant build of SAP Commerce. */
@NullMarked
package dev.catbell.builder.sap;

import org.jspecify.annotations.NullMarked;

/** Finds the parts of an SAP Commerce repository and installation: manifests, folders and enabled extensions. */
@NullMarked
package dev.catbell.common.sap;

import org.jspecify.annotations.NullMarked;

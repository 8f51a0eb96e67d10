/** The folder layout and the extensions of an SAP Commerce installation. */
@NullMarked
package dev.catbell.common.sap;

import org.jspecify.annotations.NullMarked;

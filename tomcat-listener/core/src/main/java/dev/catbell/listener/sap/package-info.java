/** Detects SAP Commerce, and reaches its master tenant. */
@NullMarked
package dev.catbell.listener.sap;

import org.jspecify.annotations.NullMarked;

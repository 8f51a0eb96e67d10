@NullMarked
package dev.catbell.common.sap;

import org.jspecify.annotations.NullMarked;

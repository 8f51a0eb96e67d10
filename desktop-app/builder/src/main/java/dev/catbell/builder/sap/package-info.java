@NullMarked
package dev.catbell.builder.sap;

import org.jspecify.annotations.NullMarked;

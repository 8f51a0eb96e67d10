@NullMarked
package dev.catbell.listener.sap;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.catbell.occ.errors;

import org.jspecify.annotations.NullMarked;

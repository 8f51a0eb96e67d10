@NullMarked
package dev.catbell.occ.converters;

import org.jspecify.annotations.NullMarked;

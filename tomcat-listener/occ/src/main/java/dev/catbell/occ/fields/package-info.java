@NullMarked
package dev.catbell.occ.fields;

import org.jspecify.annotations.NullMarked;

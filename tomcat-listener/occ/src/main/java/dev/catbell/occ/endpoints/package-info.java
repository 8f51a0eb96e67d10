@NullMarked
package dev.catbell.occ.endpoints;

import org.jspecify.annotations.NullMarked;

/** Checks that find why a node is missing or a feature does not work. */
@NullMarked
package dev.catbell.client.doctor;

import org.jspecify.annotations.NullMarked;

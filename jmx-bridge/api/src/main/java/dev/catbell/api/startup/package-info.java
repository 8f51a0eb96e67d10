/** The contract for start-up profiles. */
@NullMarked
package dev.catbell.api.startup;

import org.jspecify.annotations.NullMarked;

/** The contract for an application's custom actions. */
@NullMarked
package dev.catbell.api.actions;

import org.jspecify.annotations.NullMarked;

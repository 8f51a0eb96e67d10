/** Saved environments, and their passwords in the keychain. */
@NullMarked
package dev.catbell.client.env;

import org.jspecify.annotations.NullMarked;

/** The rules by which exceptions become error replies. */
@NullMarked
package dev.catbell.common.errors;

import org.jspecify.annotations.NullMarked;

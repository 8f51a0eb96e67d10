/** Recognises and masks secrets. */
@NullMarked
package dev.catbell.common.secrets;

import org.jspecify.annotations.NullMarked;

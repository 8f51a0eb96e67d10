/** Log levels, independent of any logging library. */
@NullMarked
package dev.catbell.common.logging;

import org.jspecify.annotations.NullMarked;

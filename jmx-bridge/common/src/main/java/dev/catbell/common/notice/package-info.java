/** Desktop notifications on Linux, macOS and Windows. */
@NullMarked
package dev.catbell.common.notice;

import org.jspecify.annotations.NullMarked;

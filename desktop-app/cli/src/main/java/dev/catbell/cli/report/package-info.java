/** {@code catbell report}. */
@NullMarked
package dev.catbell.cli.report;

import org.jspecify.annotations.NullMarked;

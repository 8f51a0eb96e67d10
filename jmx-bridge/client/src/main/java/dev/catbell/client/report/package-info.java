/** The report for a support ticket. */
@NullMarked
package dev.catbell.client.report;

import org.jspecify.annotations.NullMarked;

/** What the server's threads are doing, in summary. */
@NullMarked
package dev.catbell.api.threads;

import org.jspecify.annotations.NullMarked;

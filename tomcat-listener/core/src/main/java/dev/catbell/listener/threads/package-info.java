/** Thread dumps. */
@NullMarked
package dev.catbell.listener.threads;

import org.jspecify.annotations.NullMarked;

/** What the threads are doing: dumps, summaries and samples. */
@NullMarked
package dev.catbell.listener.threads;

import org.jspecify.annotations.NullMarked;

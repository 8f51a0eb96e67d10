/** One record for each request, which all features share, and the listing of those in flight and the slowest. */
@NullMarked
package dev.catbell.listener.requests;

import org.jspecify.annotations.NullMarked;

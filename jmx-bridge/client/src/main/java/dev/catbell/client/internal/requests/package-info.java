/** How a webapp or one of its operations is called from this machine. */
@NullMarked
package dev.catbell.client.internal.requests;

import org.jspecify.annotations.NullMarked;

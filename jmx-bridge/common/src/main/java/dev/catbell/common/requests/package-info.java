/** What the node and the app must agree on about requests. */
@NullMarked
package dev.catbell.common.requests;

import org.jspecify.annotations.NullMarked;

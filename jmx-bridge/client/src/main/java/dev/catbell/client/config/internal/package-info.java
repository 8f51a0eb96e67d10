/** Tells config formats apart, and reads the manifest of an SAP Commerce Cloud repository; not public API. */
@NullMarked
package dev.catbell.client.config.internal;

import org.jspecify.annotations.NullMarked;

/** The exceptions that nodes have recorded, merged across nodes. */
@NullMarked
package dev.catbell.client.exceptions;

import org.jspecify.annotations.NullMarked;

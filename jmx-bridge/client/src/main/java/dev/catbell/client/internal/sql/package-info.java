/** The SQL that nodes have recorded, merged, with its findings. */
@NullMarked
package dev.catbell.client.internal.sql;

import org.jspecify.annotations.NullMarked;

/** The deadline that several calls share. */
@NullMarked
package dev.catbell.client.nodes.internal;

import org.jspecify.annotations.NullMarked;

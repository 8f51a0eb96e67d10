/** How the faces list, compare and fill in what the MBean browser has read. */
@NullMarked
package dev.catbell.client.mbeans.internal;

import org.jspecify.annotations.NullMarked;

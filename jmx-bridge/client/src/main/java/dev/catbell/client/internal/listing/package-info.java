/** What the nodes agree and differ on, arranged for the window and the command line alike. */
@NullMarked
package dev.catbell.client.internal.listing;

import org.jspecify.annotations.NullMarked;

/** Joins the nodes' API operations into one list, and exports their restrictions. */
@NullMarked
package dev.catbell.client.endpoints;

import org.jspecify.annotations.NullMarked;

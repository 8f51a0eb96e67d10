/** Follows the start of the server and its webapps, and announces its end. */
@NullMarked
package dev.catbell.listener.startup;

import org.jspecify.annotations.NullMarked;

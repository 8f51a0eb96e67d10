/** The services through which the command line finds the window and the demo. */
@NullMarked
package dev.catbell.client.launch;

import org.jspecify.annotations.NullMarked;

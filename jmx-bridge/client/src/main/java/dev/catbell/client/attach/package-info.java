/** Lists this machine's Tomcats, loads the listener into one that runs, and takes it out again. */
@NullMarked
package dev.catbell.client.attach;

import org.jspecify.annotations.NullMarked;

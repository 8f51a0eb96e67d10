/** Runs the demo shop on three Tomcats, and sends it traffic. */
@NullMarked
package dev.catbell.demo;

import org.jspecify.annotations.NullMarked;

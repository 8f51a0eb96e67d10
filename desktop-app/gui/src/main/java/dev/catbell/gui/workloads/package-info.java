/** Containers, clusters and SSH hosts in the window: choosing one, attaching and detaching. */
@NullMarked
package dev.catbell.gui.workloads;

import org.jspecify.annotations.NullMarked;

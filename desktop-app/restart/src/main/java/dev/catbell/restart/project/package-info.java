/** Which local node runs which project. */
@NullMarked
package dev.catbell.restart.project;

import org.jspecify.annotations.NullMarked;

/** Reads and replaces the address inside an RMI stub. */
@NullMarked
package dev.catbell.common.rmi;

import org.jspecify.annotations.NullMarked;

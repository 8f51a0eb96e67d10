/** The file by which a node announces itself to apps on the same machine. */
@NullMarked
package dev.catbell.common.discovery;

import org.jspecify.annotations.NullMarked;

/** Where the process's memory is, what fills the heap, and the class loaders that outlive their webapps. */
@NullMarked
package dev.catbell.listener.memory;

import org.jspecify.annotations.NullMarked;

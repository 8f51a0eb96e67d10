/** The one class that a rewritten driver calls. */
@NullMarked
package dev.catbell.listener.sql.hook;

import org.jspecify.annotations.NullMarked;

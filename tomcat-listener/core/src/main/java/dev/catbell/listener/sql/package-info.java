/** Records the SQL of requests and threads, by rewriting the drivers' classes for as long as a user asks for it. */
@NullMarked
package dev.catbell.listener.sql;

import org.jspecify.annotations.NullMarked;

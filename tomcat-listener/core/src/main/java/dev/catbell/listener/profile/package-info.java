/** Samples the threads that start the server and its webapps, and explains where the time went. */
@NullMarked
package dev.catbell.listener.profile;

import org.jspecify.annotations.NullMarked;

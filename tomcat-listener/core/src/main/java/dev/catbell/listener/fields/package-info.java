/** Reads the webapps' level mappings and populator timings. */
@NullMarked
package dev.catbell.listener.fields;

import org.jspecify.annotations.NullMarked;

/** What all of Catbell's MXBeans share: their names, descriptions and read-only operations. */
@NullMarked
package dev.catbell.api;

import org.jspecify.annotations.NullMarked;

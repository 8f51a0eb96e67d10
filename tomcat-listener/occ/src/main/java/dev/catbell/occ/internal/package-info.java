/** What Spring Boot loads by itself; no part of the library's API. */
@NullMarked
package dev.catbell.occ.internal;

import org.jspecify.annotations.NullMarked;

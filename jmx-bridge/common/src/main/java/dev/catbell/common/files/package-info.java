/** Reads text and XML files in the encodings that people save them in, and writes files atomically. */
@NullMarked
package dev.catbell.common.files;

import org.jspecify.annotations.NullMarked;

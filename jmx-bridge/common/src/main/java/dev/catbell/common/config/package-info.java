/** Rules about config values: which spellings are one key, and whether an application uses a value. */
@NullMarked
package dev.catbell.common.config;

import org.jspecify.annotations.NullMarked;

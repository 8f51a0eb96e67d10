/** Reads and overrides config values in system properties, Spring Environments and SAP Commerce. */
@NullMarked
package dev.catbell.listener.config;

import org.jspecify.annotations.NullMarked;

/** What is said when a node lacks a feature. */
@NullMarked
package dev.catbell.client.internal.features;

import org.jspecify.annotations.NullMarked;

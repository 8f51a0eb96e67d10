@NullMarked
package dev.catbell.listener.http;

import org.jspecify.annotations.NullMarked;

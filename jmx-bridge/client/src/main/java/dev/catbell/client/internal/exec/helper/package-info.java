/** The program that runs beside a server, on its Java. To stay small it has no lambda, stream or regular expression. */
@NullMarked
package dev.catbell.client.internal.exec.helper;

import org.jspecify.annotations.NullMarked;

/** What the operating system tells of the JVMs on this machine. */
@NullMarked
package dev.catbell.client.attach.internal;

import org.jspecify.annotations.NullMarked;

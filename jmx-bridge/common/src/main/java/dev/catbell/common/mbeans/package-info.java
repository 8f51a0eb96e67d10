/** Reading, setting and calling any MBean as masked text: on a node, or from the app where a JVM has no listener. */
@NullMarked
package dev.catbell.common.mbeans;

import org.jspecify.annotations.NullMarked;

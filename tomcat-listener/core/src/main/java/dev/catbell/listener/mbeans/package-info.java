/** The MBean browser's side on the node: every MBean for JMX, and the operator's domains for HTTP and the relay. */
@NullMarked
package dev.catbell.listener.mbeans;

import org.jspecify.annotations.NullMarked;

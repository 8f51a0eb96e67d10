/** Access to the server that hosts the listener: its class loaders, connectors, log and Spring contexts. */
@NullMarked
package dev.catbell.listener.host;

import org.jspecify.annotations.NullMarked;

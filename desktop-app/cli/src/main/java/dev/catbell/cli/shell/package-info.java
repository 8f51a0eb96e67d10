/** What all commands share: options, the selected nodes, exit statuses, and output as text or JSON. */
@NullMarked
package dev.catbell.cli.shell;

import org.jspecify.annotations.NullMarked;

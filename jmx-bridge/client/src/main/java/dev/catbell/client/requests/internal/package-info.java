/** What the faces share about requests. It is no part of the released API. */
@NullMarked
package dev.catbell.client.requests.internal;

import org.jspecify.annotations.NullMarked;

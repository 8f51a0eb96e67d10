/** What the faces share about profiles. It is no part of the released API. */
@NullMarked
package dev.catbell.client.profile.internal;

import org.jspecify.annotations.NullMarked;

/**
 * The bytes between nodes, described in {@code src-docs/wire-format.md} and pinned by golden-byte tests. A later
 * release must read them, so a change needs a new format version. It depends on the two protocol packages, and on
 * Akka's serialization for the user's payload.
 */
@NullMarked
package io.drl.akka.cluster.internal.wire;

import org.jspecify.annotations.NullMarked;

/** Assertions for users' tests. It needs no test library, and nothing in the collector depends on it. */
@NullMarked
package io.drl.akka.testkit;

import org.jspecify.annotations.NullMarked;

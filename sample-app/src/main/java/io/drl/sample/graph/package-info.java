/** Weighted directed graphs and sequential algorithms on them: no actors and no files. */
@NullMarked
package io.drl.sample.graph;

import org.jspecify.annotations.NullMarked;

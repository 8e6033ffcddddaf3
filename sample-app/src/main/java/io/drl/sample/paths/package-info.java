/** The {@code paths} command: shortest paths with one actor per vertex. Start at {@code Coordinator}. */
@NullMarked
package io.drl.sample.paths;

import org.jspecify.annotations.NullMarked;

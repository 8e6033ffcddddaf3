/** What every command needs to talk to its user. Depends on nothing else in the sample. */
@NullMarked
package io.drl.sample.terminal;

import org.jspecify.annotations.NullMarked;

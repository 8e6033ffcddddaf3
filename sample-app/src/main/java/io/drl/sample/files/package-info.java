/** Reading edges and writing distances. Depends on {@code graph}, and on no actors. */
@NullMarked
package io.drl.sample.files;

import org.jspecify.annotations.NullMarked;

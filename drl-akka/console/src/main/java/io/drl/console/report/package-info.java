/** What a collector's bean reports, as records, whichever release it is of. It depends on the JDK only. */
@NullMarked
package io.drl.console.report;

import org.jspecify.annotations.NullMarked;

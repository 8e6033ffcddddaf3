/** Getting a JMX connection to a process or a URL, or one line that says why not. It depends on the JDK only. */
@NullMarked
package io.drl.console.attach;

import org.jspecify.annotations.NullMarked;

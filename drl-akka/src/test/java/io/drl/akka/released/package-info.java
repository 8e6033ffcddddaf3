/** Holds this build to what earlier releases promised, as {@code src-docs/compatibility.md} describes. */
package io.drl.akka.released;

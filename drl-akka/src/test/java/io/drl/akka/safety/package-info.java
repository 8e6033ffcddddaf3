/** Programs in which the collector once stopped a live actor, or released a refob that was still in use. */
package io.drl.akka.safety;

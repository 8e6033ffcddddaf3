/** Programs on real actor systems, judged by what their author would see: messages, {@code PostStop} and the log. */
package io.drl.akka.scenarios;

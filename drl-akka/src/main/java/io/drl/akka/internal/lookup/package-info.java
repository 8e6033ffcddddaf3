/**
 * Reads the application's class files, to tell ahead of time whether code may find an actor by its name or path, needs
 * Akka's own context, or handles {@code PostStop}. {@link io.drl.akka.internal.lookup.ClassScan} is the way in.
 *
 * <p>It depends on the JDK and JSpecify alone, names Akka's classes only as strings, and loads no class that it reads.
 * Inside it, classes go by the JVM's internal names, with slashes.
 */
@NullMarked
package io.drl.akka.internal.lookup;

import org.jspecify.annotations.NullMarked;

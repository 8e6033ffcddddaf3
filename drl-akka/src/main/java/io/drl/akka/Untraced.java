package io.drl.akka;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Promises that a field, or every instance of a type and its subtypes, holds no refob that the actor will use, so
 * the collector need not look inside.
 *
 * <p>Use it on infrastructure and on large data. A refob kept only behind this annotation is released, and using it
 * afterwards throws. For a type that you cannot annotate, add its name to {@code drl.trace.untraced-types}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.TYPE})
public @interface Untraced {}

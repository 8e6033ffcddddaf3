package io.drl.akka.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks a test that takes too long for every build. */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = Slow.FLAG, matches = "true", disabledReason = "it runs with -D" + Slow.FLAG)
public @interface Slow {
    String FLAG = "drl.test.slow";
}

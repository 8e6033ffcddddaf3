package io.drl.akka.internal.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassPatternsTest {
    @ParameterizedTest
    @CsvSource({
        "a.Outer, a.Outer, true",
        "a.Outer, a.Outer$Inner$1, true",
        "a.Outer, a.Outer$, true",
        "a.Outer, a.OuterSpace, false",
        "a.Outer.Inner, a.Outer$Inner, true",
        "a.Outer$Inner, a.Outer$Inner$Deep, true",
        "a.Outer.Inner, a.Outer, false",
        "a.b, a.b.C, false",
        "a.b.*, a.b.C, true",
        "a.b.*, a.b.c.D$E, true",
        "a.b.*, a.bc.D, false",
    })
    void matches(String pattern, String name, boolean expected) {
        assertThat(new ClassPatterns(List.of("other.Class", pattern)).matches(name))
                .isEqualTo(expected);
    }
}

package io.drl.console.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.console.mock.OldCollector;
import io.drl.console.report.Group.Arrow;
import java.util.List;
import org.junit.jupiter.api.Test;

class GraphDotTest {
    @Test
    void readsBoxesAndArrows() {
        String timer = "has a timer with the key \"change\"";

        assertThat(GraphDot.parse(OldCollector.GRAPH))
                .containsExactly(
                        new Group(
                                0, "held", "com.acme.Checkout", "", 2_667, List.of(), List.of(new Arrow(2, 2, false))),
                        new Group(
                                1,
                                "cause",
                                "com.acme.Discounts",
                                timer,
                                1,
                                List.of(),
                                List.of(new Arrow(0, 2_667, true))),
                        new Group(2, "root", "com.acme.Shop", "", 1, List.of(), List.of(new Arrow(1, 1, true))));
    }

    @Test
    void undoesEscapesAndWrapping() {
        String dot = OldCollector.GRAPH.replace("change", "a\\\\n &amp;lt;\\nb");

        assertThat(GraphDot.parse(dot).get(1).detail()).isEqualTo("has a timer with the key \"a\\n &lt; b\"");
    }

    @Test
    void findsNothingInAnExcuse() {
        assertThat(GraphDot.parse("digraph actors {\n  label=\"No actor is managed\";\n}\n"))
                .isEmpty();
    }
}

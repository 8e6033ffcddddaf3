package io.drl.console.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.drl.console.mock.OldCollector;
import java.util.List;
import org.junit.jupiter.api.Test;

class RetainersTextTest {
    @Test
    void readsEachFindingWithItsBehaviorsAndChain() {
        List<Finding> findings = RetainersText.parse(OldCollector.RETAINERS);

        assertThat(findings).extracting(Finding::actors).containsExactly(5_333L, 1L);
        assertThat(findings.get(0).title())
                .isEqualTo("com.acme.Discounts holds them in com.acme.Discounts.subscribers");
        assertThat(findings.get(0).behaviors())
                .containsExactly(entry("com.acme.Checkout", 2_667L), entry("com.acme.Payment", 2_666L));
        assertThat(findings.get(0).chain()).hasSize(2).last().asString().matches("hop 1: .*subscribers");
        assertThat(findings.get(1).chain()).singleElement().asString().matches("cause: .*\"change\"");
    }

    @Test
    void keepsAKeyThatSpansLines() {
        List<Finding> findings = RetainersText.parse(OldCollector.RETAINERS.replace("change", "one\ntwo"));

        assertThat(findings).hasSize(2);
        assertThat(findings.get(1).title()).endsWith("\"one\ntwo\"");
        assertThat(findings.get(1).chain()).singleElement().asString().endsWith("\"one\ntwo\"");
    }

    @Test
    void findsNothingInAnExcuse() {
        assertThat(RetainersText.parse("No actor is managed, because drl.mode = off.\n"))
                .isEmpty();
    }
}

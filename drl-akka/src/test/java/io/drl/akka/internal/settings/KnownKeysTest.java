package io.drl.akka.internal.settings;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.drl.akka.support.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownKeysTest {
    @Test
    void aMistypedKeyFailsTheStart() {
        assertThatThrownBy(() -> Systems.start("drl.mdoe = observe"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageMatching("DRL: drl.mdoe \\(String: \\d+\\) is no setting. Did you mean drl.mode\\?");
    }

    @ParameterizedTest
    @CsvSource({
        "drl.setupAll.consent, drl.setup-all.consent",
        "drl.consent, drl.setup-all.consent",
        "drl.aggregator.mindelay, drl.aggregator.min-delay",
        "drl.trace.untraced-type, drl.trace.untraced-types",
        "drl.budgte, drl.trace.budget",
    })
    void theNearestKeyIsSuggested(String given, String meant) {
        assertThatThrownBy(() -> check(given + " = 1", "")).hasMessageEndingWith("Did you mean " + meant + "?");
    }

    @Test
    void aSectionThatIsGivenAValueListsItsKeys() {
        assertThatThrownBy(() -> check("drl.leak-watch = off", ""))
                .hasMessageContainingAll("is a section", "drl.leak-watch.enabled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"drl.cluster.anything = 1", "drl.setup-all.consent.0 = a.B", "drlx.mode = 1"})
    void anAbsentModulesKeysAndTheItemsOfAListPass(String settings) {
        assertThatCode(() -> check(settings, "")).doesNotThrowAnyException();
    }

    @Test
    void aPresentModulesKeysAreChecked() {
        assertThatThrownBy(() -> check("drl.cluster.giveup-after = 1 s", "drl.cluster.give-up-after = 60 s"))
                .hasMessageEndingWith("Did you mean drl.cluster.give-up-after?");
    }

    @Test
    void aSystemPropertyFailsOnlyIfItLooksLikeOurs() {
        assertThatCode(() -> checkProperty("drl.rules.folder")).doesNotThrowAnyException();
        assertThatThrownBy(() -> checkProperty("drl.mdoe")).hasMessageEndingWith("drl.mode?");
        assertThatThrownBy(() -> checkProperty("drl.setup-all.allow")).hasMessageContaining("is no setting");
    }

    private static void checkProperty(String key) {
        System.setProperty(key, "1");
        try {
            check(key + " = 1", "");
        } finally {
            System.clearProperty(key);
        }
    }

    private static void check(String settings, String moreDefaults) {
        KnownKeys.check(
                ConfigFactory.parseString(settings),
                ConfigFactory.parseString(moreDefaults)
                        .withFallback(KnownKeys.defaults(KnownKeysTest.class.getClassLoader())));
    }
}

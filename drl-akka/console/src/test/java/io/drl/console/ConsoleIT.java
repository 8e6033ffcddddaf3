package io.drl.console;

import static io.drl.console.mock.NewCollector.MARKUP;
import static io.drl.console.mock.NewCollector.TIMER;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.console.mock.MockAgent;
import io.drl.console.mock.NewCollector;
import io.drl.console.mock.OldCollector;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** One console's jar in one browser, attached to the sample's leaking shop and to two mock nodes. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleIT {
    private static final String FIELD = "io.drl.sample.serve.Discounts.subscribers";

    private static final Deque<AutoCloseable> started = new ArrayDeque<>();
    private static final NewCollector chat = new NewCollector();
    private static final OldCollector old = new OldCollector();
    private static Jar sample;
    private static MockAgent oldAgent;
    private static Browser browser;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Browser.assumeInstalled();
        sample = closeLater(Jar.start("sample.jar", folder, "serve", "--leak", "--duration", "10m"));
        MockAgent chatAgent = closeLater(new MockAgent().with("chat", chat));
        oldAgent = closeLater(new MockAgent().with("old", old));
        browser = closeLater(new Browser());
        String pid = sample.printed("drl-console.jar (\\d+)\\R");
        // By its first status line the shop has leaked far more actors than it has at work.
        sample.printed("(orders \\d+)");
        Jar console = closeLater(Jar.start("console.jar", folder, pid, chatAgent.url(), oldAgent.address()));
        browser.open(console.printed("Open (\\S+) "));
    }

    @AfterEach
    void nothingWentWrongAndNothingWasChanged() {
        assertThat(browser.errors()).isEmpty();
        assertThat(chat.calls).doesNotContain("collectNow");
        assertThat(old.calls).doesNotContain("collectNow");
    }

    @AfterAll
    static void stop() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }

    @Test
    @Order(1)
    void oneClickOnTheFirstFindingNamesTheFaultyField() throws Exception {
        browser.click("#findings li:first-child .finding", "Discounts.subscribers");

        browser.expect("#details .callout", FIELD);
        browser.expect("#details .suspect", "/user/discounts holds /user/checkout-", FIELD);
        browser.eventually(
                () -> assertThat(browser.script("return document.querySelector('#collected-chart').innerText"))
                        .asString()
                        .containsPattern("collector:?\\s*[1-9]"));
        assertThat(chat.calls).as("reports of a node that is not shown").isEmpty();
        browser.screenshot(Path.of("target", "console.png"));
    }

    @Test
    @Order(2)
    void aGroupAndASearchLeadToChains() {
        browser.click(".box.held", "Checkout");
        browser.expect("#details", "io.drl.sample.serve.Checkout", "Held by", FIELD);

        browser.press("/");
        browser.press("/user/checkout-10/payment", Keys.ENTER);
        browser.expect("#details", "is alive", FIELD, "Checkout.payment");

        browser.click("#details .path", "/user/discounts");
        browser.expect("#details .verdict", "/user/discounts (io.drl.sample.serve.Discounts) is alive");
    }

    @Test
    void showsWhateverANodeSaysAsText() {
        browser.click(".node", "chat");
        browser.click(".finding", TIMER);

        browser.expect(
                "#findings", "growing steadily", "+400 a minute", "≈ 1,200", "Streams\\u202e left\\u000arunning");
        browser.expect("#details", TIMER, "/user/" + MARKUP);
        browser.expect("#peers", MARKUP, "unreachable", "1,200");
        browser.expect("#observe", "990 of 5,358", "Session, such as " + MARKUP);
        browser.click(".box.held", "<img src=x");
        browser.expect("#details h2", MARKUP);
        browser.press("/");
        browser.press(MARKUP, Keys.ENTER);
        browser.expect("#details .verdict", MARKUP + " has been collected.");
        assertThat(browser.script("return document.querySelectorAll('main img').length"))
                .isEqualTo(0L);
    }

    @Test
    void worksByKeyboard() {
        browser.click(".node", "chat");
        browser.expect("#findings", "Streams");

        browser.press("/", Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
        browser.expect("#details:focus h2", "Streams");
        browser.press(Keys.ESCAPE, Keys.TAB, Keys.SPACE);
        browser.expect("#details:focus", "com.acme.Chat", "com.acme.Room.members");
    }

    @Test
    void followsTheSystemsTheme() {
        String background = "return getComputedStyle(document.body).backgroundColor";

        browser.preferTheme("dark");
        assertThat(browser.script(background)).isEqualTo("rgb(15, 19, 26)");
        browser.preferTheme("light");
        assertThat(browser.script(background)).isEqualTo("rgb(243, 245, 248)");
    }

    @Test
    void showsWhatAnOldNodeOffers() {
        browser.click(".node", "old");
        browser.expect("#findings-note", "older release");
        browser.click(".box", "Checkout");
        browser.click("#details .link", "Discounts.subscribers");

        browser.expect("#details .suspect", "/user/checkout-200", "com.acme.Discounts.subscribers");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void showsThatNodesAreGoneAndPicksOneUpAgain() throws Exception {
        browser.click(".node", "shop");
        oldAgent.goAway();
        sample.close();
        browser.expect("#banner", "process " + sample.process().pid() + " has ended");
        browser.expect(".node.gone:last-child", "old");

        oldAgent.comeBack();
        browser.expect(".node.up:last-child", "old");
    }

    private static <T extends AutoCloseable> T closeLater(T resource) {
        started.push(resource);
        return resource;
    }
}

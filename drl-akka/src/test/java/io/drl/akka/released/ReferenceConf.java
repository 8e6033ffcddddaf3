package io.drl.akka.released;

import static org.assertj.core.api.Assertions.catchThrowable;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The {@code reference.conf} of the module under test, without those of its dependencies. */
public final class ReferenceConf {
    private static final Config OWN =
            ConfigFactory.parseFile(new File("target/classes/reference.conf")).resolve();

    private ReferenceConf() {}

    /** Our own keys, and what we put under Akka's, which a user who overrides those has to repeat. */
    public static List<String> keys(Consumer<String> load) {
        List<String> lines = new ArrayList<>();
        for (Map.Entry<String, ConfigValue> entry : OWN.entrySet()) {
            String key = entry.getKey();
            if (key.startsWith("drl.")) {
                // A key that is listed and no longer read is gone all the same.
                boolean read = catchThrowable(() -> load.accept(key + " = { wrong = type }")) != null;
                lines.add(key + (read ? " is read" : " is ignored"));
            } else if (entry.getValue() instanceof ConfigList list) {
                list.forEach(item -> lines.add(key + " += " + render(item)));
            } else {
                lines.add(key + " = " + render(entry.getValue()));
            }
        }
        return lines;
    }

    /** The given settings and our defaults, which users may have copied. Lists are only ever added to. */
    public static List<String> defaultsAnd(String settings) {
        List<String> lines = new ArrayList<>(settings.lines().toList());
        OWN.withOnlyPath("drl").entrySet().stream()
                .filter(entry -> !(entry.getValue() instanceof ConfigList))
                .forEach(entry -> lines.add(entry.getKey() + " = " + render(entry.getValue())));
        return lines;
    }

    private static String render(ConfigValue value) {
        return value.render(ConfigRenderOptions.concise());
    }
}

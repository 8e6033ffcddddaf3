package io.drl.akka.cluster.internal.wire;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import io.drl.akka.released.Releases;
import io.drl.akka.support.Systems;
import java.lang.reflect.RecordComponent;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.Arguments;

/** The format tests may change together with the code. Their examples, as each release had them, may not. */
class ReleasedWireTest {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void framesReadToTheSameValues() {
        // As Artery delivers them: by serializer id, and with an empty manifest.
        List<String> samples = hex(FrameFormatTest.frames())
                .map(frame -> FrameSerializer.IDENTIFIER + " " + frame)
                .toList();
        ActorTestKit kit = Systems.start("");
        try {
            Serialization serialization = SerializationExtension.get(kit.system());
            Releases.OF_MODULE.assertReadAlike("frames", samples, input -> {
                String[] parts = input.split(" ", 2);
                return spell(serialization
                        .deserialize(HEX.parseHex(parts[1]), Integer.parseInt(parts[0]), "")
                        .get());
            });
        } finally {
            kit.shutdownTestKit();
        }
    }

    @Test
    void batchesReadToTheSameValues() {
        Releases.OF_MODULE.assertReadAlike(
                "batches",
                hex(BatchFormatTest.messages()).toList(),
                input -> spell(BatchReader.read(HEX.parseHex(input), BatchFormatTest.NAMING)));
    }

    private static Stream<String> hex(Stream<Arguments> examples) {
        return examples.map(example -> HEX.formatHex((byte[]) example.get()[1]));
    }

    // Some records leave values out of their toString.
    private static String spell(Object value) throws ReflectiveOperationException {
        if (value instanceof Record) {
            StringJoiner parts = new StringJoiner(", ", value.getClass().getSimpleName() + "[", "]");
            for (RecordComponent part : value.getClass().getRecordComponents()) {
                parts.add(part.getName() + "=" + spell(part.getAccessor().invoke(value)));
            }
            return parts.toString();
        } else if (value instanceof List<?> list) {
            StringJoiner items = new StringJoiner(", ", "[", "]");
            for (Object item : list) {
                items.add(spell(item));
            }
            return items.toString();
        }
        return value instanceof byte[] bytes ? HEX.formatHex(bytes) : String.valueOf(value);
    }
}

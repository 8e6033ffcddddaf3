package io.drl.akka.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    @ParameterizedTest(name = "{0} names with {1} hashes")
    @CsvSource({"1,1", "2,2", "3,1", "8,1000", "60,3", "2000,1000000"})
    void behavesLikeAHashMapAsItGrowsAndShrinks(int count, int hashes) {
        SplittableRandom random = new SplittableRandom(count);
        List<Name> names = IntStream.range(0, count)
                .mapToObj(i -> new Name(random.nextInt(hashes)))
                .toList();
        Table<Listing> table = new Table<>();
        Map<ActorName, Listing> model = new HashMap<>();
        for (int percentAdds : new int[] {90, 2, 50, 100, 0}) {
            for (int step = 0; step < 10 * count + 500; step++) {
                Name name = names.get(random.nextInt(count));
                boolean add = random.nextInt(100) < percentAdds;
                if (add && !model.containsKey(name)) {
                    table.add(model.computeIfAbsent(name, Listing::new));
                } else if (!add && model.containsKey(name)) {
                    table.remove(model.remove(name));
                }
                Name asked = random.nextBoolean() ? name : names.get(random.nextInt(count));
                assertThat(table.get(asked)).isSameAs(model.get(asked));
                assertThat(table.size()).isEqualTo(model.size());
            }
            assertThat(table.toList()).hasSameSizeAs(model.values());
            assertThat(new HashSet<>(table.toList())).isEqualTo(new HashSet<>(model.values()));
            assertThat(table.capacity()).isLessThanOrEqualTo(8 * (model.size() + 1));
        }
    }
}

package io.drl.akka.internal.protocol.sim;

import java.util.Collection;
import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** All the chance in one execution. */
public final class Dice {
    private final SplittableRandom random;

    public Dice(long seed) {
        this.random = new SplittableRandom(seed);
    }

    public int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    public boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    public <T> T pick(Collection<T> choices) {
        Iterator<T> iterator = choices.iterator();
        for (int skip = random.nextInt(choices.size()); skip > 0; skip--) {
            iterator.next();
        }
        return iterator.next();
    }

    /** A die with these faces, which must not all weigh nothing. */
    public <T> Supplier<T> loaded(T[] faces, int[] weights) {
        int[] bounds = weights.clone();
        for (int i = 1; i < bounds.length; i++) {
            bounds[i] += bounds[i - 1];
        }
        return () -> {
            int roll = random.nextInt(bounds[bounds.length - 1]);
            int face = 0;
            while (roll >= bounds[face]) {
                face++;
            }
            return faces[face];
        };
    }
}

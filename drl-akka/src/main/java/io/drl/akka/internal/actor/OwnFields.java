package io.drl.akka.internal.actor;

import io.drl.akka.internal.settings.Tuning;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;

/**
 * Tells the refobs that a message was made with from those that it merely leads to. A message that has captured its
 * sender's state leads to whatever that state holds by now, which is no misuse until someone uses it.
 */
final class OwnFields {
    private OwnFields() {}

    /** Whether a final field of the message, or of a record in such a field, is a refob to the target. */
    static boolean have(Object message, Target<?> target) {
        return have(message, target, Tuning.MOST_NESTED_RECORDS);
    }

    @SuppressWarnings("ReferenceEquality") // There is one Target per actor.
    private static boolean have(Object holder, Target<?> target, int depth) {
        if (Target.behind(holder) == target) {
            return true;
        } else if (depth == 0 || (depth < Tuning.MOST_NESTED_RECORDS && !(holder instanceof Record))) {
            return false;
        }
        try {
            for (Field field : holder.getClass().getDeclaredFields()) {
                int modifiers = field.getModifiers();
                Object value = Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers) && field.trySetAccessible()
                        ? field.get(holder)
                        : null;
                if (value != null && have(value, target, depth - 1)) {
                    return true;
                }
            }
        } catch (IllegalAccessException | LinkageError unreadable) {
            // The refob then fails when it is used.
        }
        return false;
    }
}

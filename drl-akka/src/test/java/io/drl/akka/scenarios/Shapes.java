package io.drl.akka.scenarios;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import java.util.List;
import java.util.stream.Stream;

/** Groups of siblings. Each method returns one member, from which all can be reached. */
final class Shapes {
    private Shapes() {}

    /** Each member keeps the following one under "next". */
    static Refob<Act> ring(Puppet parent, String role, int size) {
        Refob<Act> last = parent.spawn(role);
        Refob<Act> first = prepend(parent, role, size - 1, last);
        last.tell(self -> self.keep("next", first));
        return first;
    }

    static Refob<Act> chain(Puppet parent, String role, int size) {
        return prepend(parent, role, size - 1, parent.spawn(role));
    }

    static Refob<Act> clique(Puppet parent, String role, int size) {
        List<Refob<Act>> all =
                Stream.generate(() -> parent.spawn(role)).limit(size).toList();
        all.forEach(member -> member.tell(self -> self.keep("all", all)));
        return all.get(0);
    }

    private static Refob<Act> prepend(Puppet parent, String role, int count, Refob<Act> tail) {
        Refob<Act> head = tail;
        for (int i = 0; i < count; i++) {
            Refob<Act> next = head;
            head = parent.spawn(role, self -> self.keep("next", next));
        }
        return head;
    }
}

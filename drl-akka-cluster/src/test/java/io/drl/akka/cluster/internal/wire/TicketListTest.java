package io.drl.akka.cluster.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The tickets beside a message. A later release must read them. */
class TicketListTest {
    @Test
    void hasTheDocumentedBytes() {
        TicketList list = new TicketList(
                300, List.of(new TicketList.Ticket(-2, false, null), new TicketList.Ticket(7, true, -2L)));
        byte[] bytes = Golden.bytes("ac 02  02  00 03  03 0e 03");
        assertThat(list.toBytes()).isEqualTo(bytes);
        assertThat(TicketList.read(bytes)).isEqualTo(list);
    }
}

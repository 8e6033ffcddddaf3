package io.drl.sample.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.drl.sample.graph.Graph;
import io.drl.sample.terminal.Failure;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeFileTest {
    private static final String CLEAN = "a,b,1.5\nb,Zürich,1200\n";
    private static final List<String> EDGES = List.of("a>b 1.5", "b>Zürich 1200");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "from,to,km\n" + CLEAN,
                "a,b,weight\n" + CLEAN,
                "von,nach,Strecke\n" + CLEAN,
                "v1,v2,w1\n" + CLEAN,
                "# from,to,km\n" + CLEAN,
                "Roads\n" + CLEAN,
                "Roads of 2024\n" + CLEAN,
                "Road lengths, 2024\n" + CLEAN,
                "Roads,,\n,,\nfrom,to,km\n" + CLEAN,
                "Roads, lanes, and tracks\nfrom,to,km\n" + CLEAN,
                "Roads, 2024\n\nSource,Target,Distance (km)\n" + CLEAN,
                "Roads, 2024\nvon,nach,Strecke\n" + CLEAN,
                "Roads, May 5, 2024\nfrom,to,km\n" + CLEAN,
                "a,b,1.5\r\nb,Zürich,1200",
                "a,b,1.5\rb,Zürich,1200\r",
                "\n\na,b,1.5\n \n,,\nb,Zürich,1200\n\n\u001A",
                "a,b,1.5,,\nb,Zürich,1200,,\n",
                " a , b ,\t1.5\n\"b\", \"Zürich\" ,\"1200\"\n",
                "a\u00A0,b,1.5\n\uFEFFb,Zürich,1200\n",
                "a\tb\t1.5\nb\tZürich\t1200\n",
                ",a,b,1.5\n,b,Zürich,1200\n",
                "a|b|1.5\nb|Zürich|1200\n",
                "sep=;\n\"a\";\"b\";1.5\nb;Zürich;1200\n",
                "Roads, lanes, tracks\na;b;1,5\nb;Zürich;1.200\n",
                "a;b;1,50\nb;Zürich;1\u202F200\n",
                "a,b,+1.50\nb,Zürich,\"1,200\"\n",
                "a,b,15e-1\nb,Zürich,1.2E+03\n",
                "to,from,km\nb,a,1.5\nZürich,b,1200\n",
                ",weight,source,target,note\n0,1.5,a,b,steep\n1,1200,b,Zürich,\n",
            })
    void readsAFileHoweverItWasSaved(String text) throws IOException {
        assertThat(edges(read(text))).isEqualTo(EDGES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void followsAByteOrderMarkEvenAgainstTheOption(String charset) throws IOException {
        Path file = save("\uFEFF" + CLEAN, Charset.forName(charset));

        assertThat(edges(EdgeFile.read(file, null, null))).isEqualTo(EDGES);
        assertThat(edges(EdgeFile.read(file, ISO_8859_1, null))).isEqualTo(EDGES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
    void recognisesUtf16WithoutAMark(String charset) throws IOException {
        assertThat(edges(EdgeFile.read(save(CLEAN, Charset.forName(charset)), null, null)))
                .isEqualTo(EDGES);
    }

    @Test
    void asksForACodePage() throws IOException {
        Path file = save(CLEAN, ISO_8859_1);

        assertThatThrownBy(() -> EdgeFile.read(file, null, null))
                .hasMessageContainingAll("line 2: not valid UTF-8", "--encoding");
        assertThat(edges(EdgeFile.read(file, ISO_8859_1, null))).isEqualTo(EDGES);
    }

    @Test
    void asksForADecimalMarkOnlyIfNoWeightShowsIt() throws IOException {
        Path file = save("a;b;7\nb;c;1.250\n", UTF_8);

        assertThatThrownBy(() -> EdgeFile.read(file, null, null))
                .hasMessageContainingAll("line 2", "'1.250'", "--decimal-mark");
        assertThat(edges(EdgeFile.read(file, null, DecimalMark.POINT))).contains("b>c 1.25");
        assertThat(edges(EdgeFile.read(file, null, DecimalMark.COMMA))).contains("b>c 1250");
        assertThat(edges(read("b;c;1.250\nc;d;0.125\n"))).contains("b>c 1.25");
        assertThat(edges(read("b,c,1.250\n"))).contains("b>c 1.25");
    }

    @Test
    void keepsNamesAsTheyAre() throws IOException {
        assertThat(edges(read("#1,\"x,\"\"y\"\"\",1\n007,\"two\nlines\",2\nfrom,to,3\np;q;r,NaN,-0\n")))
                .containsExactly("#1>x,\"y\" 1", "007>two\nlines 2", "from>to 3", "p;q;r>NaN 0");
        assertThat(edges(read("Paris, FR;Rome;1,5\n"))).containsExactly("Paris, FR>Rome 1.5");
    }

    @Test
    void takesBothSpellingsOfAnAccentForOneVertex() throws IOException {
        assertThat(read("a,Zürich,1\nZu\u0308rich,a,1\n").graph().names()).containsExactly("a", "Zürich");
    }

    @Test
    void saysWhichLinesItSkipped() throws IOException {
        assertThat(read("Roads\n\nx,y,far\n" + CLEAN).skipped())
                .containsExactly("Line 1 is a title or header: 'Roads'", "Line 3 is a title or header: 'x,y,far'");
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("", "is empty"),
                arguments("\uFEFF\n ,,\n", "is empty"),
                arguments("a,,1,2\nb,,3,4\n", "line 1: expected 3 fields but found 4"),
                arguments("from,to,km\n", "line 1: no edges"),
                arguments("a b 1\nb c 2\n", "line 1: no edges"),
                arguments("PK\3\4\0\0\0\0", "line 1: binary data"),
                arguments(CLEAN + "c,d,-2\n", "line 3: the weight '-2' is negative"),
                arguments(CLEAN + "c,d,\u22122\n", "is negative"),
                arguments(CLEAN + "\r\n\r\nc,d,far", "line 5: the weight 'far' is not a finite number"),
                arguments(CLEAN + "\"c\nc\",d,1\nd,e,x\n", "line 5: the weight 'x'"),
                arguments(CLEAN + "c,d,\"1\n2\"\n", "line 3: the weight '1\\n2'"),
                arguments(CLEAN + "c,d,0x10\n", "line 3: the weight '0x10'"),
                arguments(CLEAN + "c,d,1e999999999\n", "line 3: the weight '1e999999999' has more than 400 digits"),
                arguments(CLEAN + "c,d,0e-999999999\n", "has more than 400 digits"),
                arguments(CLEAN + "c,d,1e99999999999\n", "has more than 400 digits"),
                arguments(CLEAN + "c,d,\"2,5\"\n", "line 3: the weight '2,5' does not fit this file's decimal point"),
                arguments("c,d,\"2,500\"\n", "line 1: the weight '2,500' may hold decimals or thousands"),
                arguments(CLEAN + "c,d\n", "line 3: the weight is missing"),
                arguments(CLEAN + "c\n", "line 3: expected 3 fields but found 1"),
                arguments(CLEAN + "c,d,2,5\n", "line 3: expected 3 fields but found 4"),
                arguments(CLEAN + "c,,2\n", "line 3: the vertex name in field 2 is missing"),
                arguments(CLEAN + "\n\"c,d,2\nd,e,3\n", "line 4: a quote is not closed"),
                arguments("from,to,km\nx,y,far\n" + CLEAN, "line 2: the weight 'far'"),
                arguments("von,nach,Strecke\nx,y,far\n" + CLEAN, "line 2: the weight 'far'"),
                arguments("von,nach,Strecke\nx,y\n" + CLEAN, "line 2: the weight is missing"),
                arguments("from,to,km\nx\n" + CLEAN, "line 2: expected 3 fields"),
                arguments("a,x,1\nfrom,to,km\n" + CLEAN, "line 2: the weight 'km'"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesTheFaultAndItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(Failure.class)
                .hasMessageContainingAll("edges.csv", message)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,x,far",
                "x,b,far",
                "a",
                "a b 1",
                "x;y;1",
                "x,y",
                "x,y,",
                "x,y,-1",
                "x,y,1O",
                "x,y,12 km",
                "x,y,?",
                "x,y,about 12",
                "x,y,NaN",
                "x,y,Infinity",
                "x,y,N/A",
                "x,y,1,2",
                "x,y,z,1",
                ",y,1",
                "start,end,NaN",
                "a,New York"
            })
    void doesNotTakeABrokenFirstEdgeForAHeader(String row) {
        assertThatThrownBy(() -> read(row + "\n" + CLEAN))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("line 1:");
    }

    private EdgeFile read(String text) throws IOException {
        return EdgeFile.read(save(text, UTF_8), null, null);
    }

    private Path save(String text, Charset charset) throws IOException {
        return Files.write(folder.resolve("edges.csv"), text.getBytes(charset));
    }

    private static List<String> edges(EdgeFile file) {
        List<String> names = file.graph().names();
        List<String> edges = new ArrayList<>();
        for (int from = 0; from < names.size(); from++) {
            for (Graph.Edge edge : file.graph().edgesFrom(from)) {
                edges.add(names.get(from) + ">" + names.get(edge.to()) + " "
                        + edge.weight().stripTrailingZeros().toPlainString());
            }
        }
        return edges;
    }
}

package org.tokenjump.check.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Proofs;

/** Small certificates, each with one fault. */
class RefusalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 NO;sets start;end|",
        "1 NO;# a remark;;fences target;fence 0 \"0\" 2;end;|",
        "1 NO;stuck 0;clique 0 1;clique 2 3;never 2 0 1;never 0 0 1;end|",
        "1 NO;blocks;block 0 1;block 2 3;merge 1 0;apart 2;end|",
        "1 NO;frozen 1;end|",
        "1 NO;frozen 0 1|just one end",
        "1 NO;frozen|just one end",
        "2 NO|this release reads version 1",
        "1 MAYBE|expected 'YES' or 'NO'",
        "1 NO;end|expected a deletion",
        "1 YES;end|expected 'moves'",
        "1 NO;sets start|is it cut short",
        "1 NO;sets start;end;end|more follows",
        "1 NO;sets start;end now|goes on",
        "1 NO;sets middle|expected 'start' or 'target'",
        "1 NO;sets start 9|'9' is no vertex",
        "1 NO;sets start 1 1|repeated",
        "1 NO;sets start \"1|not closed",
        "1 NO;sets start 1 3|holds the other end",
        "1 NO;sets start;set 1 1|a number below 1",
        "1 NO;sets start;set 99999999999 1|a number below 1",
        "1 NO;sets start;set -1 1|a number below 1",
        "1 NO;sets start;set 0 0|listed twice",
        "1 NO;sets start;into 0 1 0;into 0 1 0|given twice",
        "1 NO;dominated 0 1|cannot be dominated",
        "1 NO;full 0|different numbers",
        "1 NO;full 0 1;sets start 0|deleted",
        "1 NO;keep 0 1 2|is not kept",
        "1 NO;keep 0 1 2 3;cut 1 0|belongs to an end",
        "1 NO;keep 0 1 2 3;cut 0|too few",
        "1 NO;keep 0 0|repeated",
        "1 NO;keep 9|is no vertex",
        "1 NO;blocks;block 0 1;block 2 3;merge 0 1;away 2|expected 'apart'",
        "1 NO;# a;#;fences|ends too early",
        "1 NO;sets start \"1\"\"\"|'1\"' is no vertex",
        "1 NO;fences start;fence 0 0|first end exceeds",
        "1 NO;fences start;fence 0 1;fence 0 1|two fences",
        "1 NO;fences start;fence 2 1 3;end|obeys all",
        "1 NO;fences start;fence 0|is empty",
        "1 NO;stuck 0;clique 0 2|no clique",
        "1 NO;stuck 0;clique 0 1;end|in no clique",
        "1 NO;stuck 0;clique 0;clique 1;clique 2|more cliques",
        "1 NO;stuck 0;clique 0 1;clique 1 2|two cliques",
        "1 NO;stuck 0;clique 0 1;clique 2 3;never 1 0|does not refute",
        "1 NO;stuck 0;clique 0 1;clique 2 3;crowd 1;hole 2 3;end|no fewer",
        "1 NO;stuck 0;clique 0 1;clique 2 3;crowd 1;hole 2;hole 2|meets another",
        "1 NO;blocks;block 0 1;apart 0|in no block",
        "1 NO;blocks;block 0 1;block 1 2|meets another",
        "1 NO;blocks;block 0 1;block 2 3;merge 0 0|merged already",
        "1 NO;blocks;block 0 1;block 2 3;apart 0|reaches its target"
      })
  void aFrozenSquareIsProvenInFiveWaysAndEachFaultIsNamed(String lines, String refusal) {
    Instance square =
        new Instance(Cases.graph(4, 0, 1, 1, 2, 2, 3, 3, 0), new int[] {0, 2}, new int[] {1, 3});
    Throwable thrown =
        catchThrowable(
            () -> Proofs.check(square, "tokenjump-certificate " + lines.replace(";", "\r\n")));
    if (refusal == null) {
      assertThat(thrown).isNull();
    } else {
      assertThat(thrown).isInstanceOf(BadCertificate.class).hasMessageContaining(refusal);
    }
  }

  @Test
  void anEndlessTextIsRefused() {
    for (char filler : " x".toCharArray()) {
      Reader endless =
          new Reader() {
            @Override
            public int read(char[] into, int offset, int length) {
              Arrays.fill(into, offset, offset + length, filler);
              return length;
            }

            @Override
            public void close() {}
          };
      assertThatThrownBy(() -> new Certificate(endless, Rule.JUMP, Budget.unlimited()))
          .isInstanceOf(BadCertificate.class)
          .hasMessageContaining("longer than");
    }
  }

  /**
   * Two hubs hold the tokens, and the target lies among their common neighbours. With 4 stand-ins
   * and a cover number of 1, the cut is just sound.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 4 5 6 7|0 1||",
        "1 4 5 6|0 1||too few",
        "2 4 5 6 7|0 1||too few",
        "0 4 5 6 7|0 1||too few",
        "1 4 5 6 9|0 1||not kept",
        "1 4 5 6 7|0||no hub",
        "1 4 5 6 7|0 1 2||neither kept",
        "1 4 5 6 7|0 1|4 5|are adjacent",
        "1 4 5 6 7|0 1|8 4 8 5|no hub",
        "1 4 5 6 7|0 1|8 4|"
      })
  void aCutIsHeldToEachOfItsPremises(String cut, String hubs, String moreEdges, String refusal) {
    IntStream more =
        moreEdges == null
            ? IntStream.empty()
            : Arrays.stream(moreEdges.split(" ")).mapToInt(Integer::parseInt);
    Instance fan =
        new Instance(
            Cases.graph(
                10,
                IntStream.concat(
                        more, IntStream.range(2, 10).flatMap(v -> IntStream.of(0, v, 1, v)))
                    .toArray()),
            new int[] {0, 1},
            new int[] {2, 3});
    Throwable thrown =
        catchThrowable(
            () ->
                Proofs.check(
                    fan,
                    "tokenjump-certificate 1 NO\nkeep 0 1 2 3 4 5 6 7\ncut "
                        + cut
                        + "\nhubs "
                        + hubs
                        + "\nsets start\nend"));
    if (refusal == null) {
      assertThat(thrown).isNull();
    } else {
      assertThat(thrown).hasMessageContaining(refusal);
    }
  }

  @Test
  void aRefusalHasItsLine() {
    Instance twins = new Instance(Cases.graph(4, 0, 1), new int[] {0, 2}, new int[] {0, 3});
    Map.of(
            "tokenjump-certificate 1 NO\n# both ends have it\n\ndominated 0 1",
            "4 a vertex of the start",
            "other-certificate 1 NO",
            "1 expected 'tokenjump",
            "tokenjump-certificate 1 NO\nkeep 0 2 3\ncut 1 1",
            "3 a stand-in is not kept")
        .forEach(
            (text, refusal) ->
                assertThatThrownBy(() -> Proofs.check(twins, text))
                    .isInstanceOfSatisfying(
                        BadCertificate.class,
                        bad ->
                            assertThat(bad.line() + " " + bad.getMessage()).startsWith(refusal)));
    assertThatThrownBy(
            () ->
                new Cuts(new long[] {1, 2}, List.of(), Shelters.NONE, new long[0], 2).checkFound(1))
        .hasMessageContaining("not in the graph");
  }

  /**
   * When the token on 0 moves to 1, two others lose some places. Places 4 and 7 exclude each other.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 3 1 6|crowd 1;hole 4 7|true",
        "1 3|crowd 1;hole 4 7|false",
        "1 3 1 6|crowd 0;hole 4 7|false",
        "1 6|crowd 1;hole 3 7|false"
      })
  void aCrowdMustAccountForEveryPlace(String taken, String crowd, boolean holds) {
    int[] edges =
        Arrays.stream((taken + " 0 1 2 3 2 4 3 4 5 6 5 7 6 7 4 7 1 2 1 5").split(" "))
            .mapToInt(Integer::parseInt)
            .toArray();
    Instance instance =
        new Instance(Cases.graph(8, edges), new int[] {0, 2, 5}, new int[] {1, 4, 6});
    Throwable thrown =
        catchThrowable(
            () ->
                Proofs.check(
                    instance,
                    ("tokenjump-certificate 1 NO;stuck 0;clique 0 1;clique 2 3 4;clique 5 6 7;"
                            + crowd
                            + ";end")
                        .replace(';', '\n')));
    if (holds) {
      assertThat(thrown).isNull();
    } else {
      assertThat(thrown).hasMessageContaining("a place outside the holes");
    }
  }
}

package org.tokenjump.verify;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Kernelized;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Usage;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.io.text.Words;
import org.tokenjump.job.DecisionWriter;
import org.tokenjump.job.Filed;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.job.Work;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;

/**
 * Turns the answer for each instance's kernel into a record for the instance.
 *
 * @param kernels the folder of the kernelize run
 * @param answers that of a run on the kernels, or of answer files
 */
public record LiftWork(
    Options options, String kernels, String answers, Map<String, List<Filed>> filed)
    implements Work {
  /**
   * These are the kinds of what is filed: the record of kernelize, a record for the kernel, and the
   * path of an answer file.
   */
  public static final String KERNEL = "kernel";

  public static final String RECORD = "record";
  public static final String FILE = "file";

  @Override
  public Work forUnit(String unit, Outbox outbox) {
    return new LiftWork(options, kernels, answers, Filed.under(unit, outbox));
  }

  @Override
  public Row process(String id, Supplier<InstanceHandle> loader, Outbox outbox) {
    InstanceHandle handle = loader.get();
    Map<Boolean, List<Filed>> byKernel =
        filed.getOrDefault(id, List.of()).stream()
            .collect(Collectors.partitioningBy(line -> line.kind().equals(KERNEL)));
    List<Filed> records = byKernel.getOrDefault(true, List.of());
    Optional<Kernelized> kernel =
        Filed.only(records, Kernelized::parse).flatMap(Function.identity());
    if (kernel.isEmpty()) {
      return Filed.only(records, Result::parse)
          .orElseGet(
              () ->
                  Result.without(
                      id, Verdict.ERROR, "the kernelize run has no record for this instance"));
    }
    if (!kernel.get().sizes().describe(handle.sizes())) {
      return Result.without(id, Verdict.ERROR, "the input has changed since its kernel was made");
    }
    return lift(kernel.get(), byKernel.getOrDefault(false, List.of()), handle, outbox);
  }

  private Result lift(Kernelized kernel, List<Filed> given, InstanceHandle handle, Outbox outbox) {
    Storage storage = outbox.storage();
    // A log counts only where there is no other file, as for verify.
    List<Filed> found =
        given.stream()
            .filter(
                line ->
                    given.size() == 1
                        || !line.kind().equals(FILE)
                        || !FileName.of(line.text()).ending().equals("log"))
            .toList();
    long millis = kernel.millis();
    Usage usage = Usage.UNKNOWN;
    Decision decision;
    if (found.size() != 1) {
      decision =
          found.isEmpty()
              ? Decision.without(Verdict.UNKNOWN, "there is no answer for " + kernel.tokenFile())
              : Decision.without(
                  Verdict.ERROR,
                  "there are " + found.size() + " answers for " + kernel.tokenFile());
    } else if (found.get(0).kind().equals(FILE)) {
      decision =
          liftingOf(kernel, handle, outbox)
              .ofFile(storage.source(found.get(0).text()), "answer-file");
    } else {
      Result record = found.get(0).parsed(Result::parse);
      decision = ofRecord(record, kernel, liftingOf(kernel, handle, outbox), storage);
      millis += record.millis();
      Map<String, Long> stages =
          new LinkedHashMap<>(Objects.requireNonNullElse(record.usage().stageMillis(), Map.of()));
      stages.merge("kernel", kernel.millis(), Long::sum);
      usage = record.usage().having(null, stages, record.usage().peakMemory());
    }
    return new Result(kernel.id(), decision, kernel.assumes(), handle.sizes(), millis, usage);
  }

  /** Our own NO and bounds stand, if the record is about just this kernel. */
  private Decision ofRecord(Result record, Kernelized kernel, Lifting lifting, Storage storage) {
    Decision said = record.decision();
    if (!record.sizes().describe(Sizes.of(lifting.given()))) {
      return Decision.without(
          Verdict.ERROR,
          "the record " + record.id() + " is about another instance than " + kernel.tokenFile());
    }
    Bound bound =
        kernel.keepsLength() && said.lowerBound() != null
            ? new Bound(said.lowerBound(), new Proof.Lacking("another run has proven it"))
            : Bound.NONE;
    return switch (said.verdict()) {
      case YES ->
          said.hasMoves()
              ? lifting.ofSequence(
                  new Submission.OfResult(said, record.sizes(), storage, answers),
                  bound,
                  said.decidedBy())
              : tooLong(said, bound, lifting);
      case NO -> lifting.of(Lifting.no(said.decidedBy()));
      case UNKNOWN -> lifting.of(new Outcome.Unknown(said.reason(), bound));
      case ERROR -> Decision.without(Verdict.ERROR, said.reason());
    };
  }

  private static Decision tooLong(Decision said, Bound bound, Lifting lifting) {
    BigInteger least = bound.value().max(BigInteger.valueOf(lifting.original().fewestMoves()));
    return new Decision(
        Verdict.YES,
        said.reason(),
        null,
        null,
        said.length(),
        least,
        least.equals(said.length()),
        said.decidedBy(),
        lifting.kernelVertices(),
        "",
        "",
        Planning.NONE);
  }

  /**
   * Reads the three files of a kernel. A NO rests on them, so they must still be the part of the
   * original that the record describes.
   */
  private Lifting liftingOf(Kernelized kernel, InstanceHandle handle, Outbox outbox) {
    Function<String, ByteSource> files =
        name -> StoredRun.sourceIn(outbox.storage(), kernels, name);
    NamedInstance given =
        Tokens.read(files.apply(kernel.tokenFile()))
            .on(
                new GraphSource(
                        kernel.graphFile(),
                        List.of(files.apply(kernel.graphFile())),
                        Reading.of(Map.of()))
                    .read(),
                Rule.JUMP,
                NamedInstance.Expected.NOTHING);
    List<String> labels = labelsIn(files.apply(kernel.mapFile()));
    Problem small = given.instance();
    NamedInstance around = handle.around(labels::forEach);
    int[] inOriginal = labels.stream().mapToInt(around.ids()::indexOf).toArray();
    if (labels.size() != kernel.kernelVertices()
        || small.positions() != labels.size()
        || small.graph().edgeCount() != kernel.kernelEdges()
        || !isPartOf(small, inOriginal, around.instance())) {
      throw new BadInput(
          files.apply(kernel.graphFile()).name(),
          0,
          "this kernel, its tokens or its map have been changed since kernelize wrote them");
    }
    return new Lifting(
        given,
        labels::get,
        handle,
        new DecisionWriter(kernel.id(), options, outbox),
        (long) labels.size());
  }

  private static boolean isPartOf(Problem small, int[] inOriginal, Problem original) {
    Function<int[], int[]> mapped =
        vertices -> Arrays.stream(vertices).map(vertex -> inOriginal[vertex]).sorted().toArray();
    return Arrays.stream(inOriginal).filter(vertex -> vertex >= 0).distinct().count()
            == inOriginal.length
        && Arrays.equals(mapped.apply(small.start()), original.start())
        && Arrays.equals(mapped.apply(small.target()), original.target())
        && IntStream.range(0, inOriginal.length)
            .allMatch(
                vertex ->
                    Arrays.stream(small.graph().neighbours(vertex))
                        .allMatch(
                            other ->
                                original.graph().adjacent(inOriginal[vertex], inOriginal[other])));
  }

  private static List<String> labelsIn(ByteSource map) {
    List<String> labels = new ArrayList<>();
    try (LineReader lines = LineReader.open(map)) {
      while (lines.next()) {
        List<String> words = Words.split(lines.text(), Words.SPACES);
        if (words.size() != 2 || !words.get(0).equals(Integer.toString(labels.size() + 1))) {
          throw lines.expected("'" + (labels.size() + 1) + " VERTEX'");
        }
        labels.add(words.get(1));
      }
    }
    return labels;
  }
}

package org.tokenjump.job;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.generate.Recipe;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.GraphFormat;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.io.text.Section;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.solver.internal.options.Quantities;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/** A sweep as its job file describes it. Reading one finds every mistake, with its line. */
public record JobFile(Map<String, Source> sources, Map<String, Options> settings) {
  /** Where instances come from. */
  public sealed interface Source {}

  /** Any INPUT. */
  public record DataSet(String path, Reading reading, List<SourceFile> files) implements Source {}

  /** Graphs of a family. */
  public record Generated(List<Recipe> recipes) implements Source {}

  /**
   * A file of graphs in graph6, sparse6 or planar_code, with token sets to be sampled for each
   * graph.
   */
  public record Sampled(SourceFile file, List<Long> tokens, List<Long> seeds, int tokenSets)
      implements Source, Serializable {}

  /**
   * Paths in the file are relative to its folder, and are not searched below {@code out}. Throws
   * {@link BadInput}.
   */
  public static JobFile read(Storage storage, String path, String out, Discovery discovery) {
    JobFile job = new JobFile(new LinkedHashMap<>(), new LinkedHashMap<>());
    UnaryOperator<String> resolve =
        written ->
            written.contains(":/")
                ? storage.qualify(written)
                : Storage.child(Storage.parent(path).orElseThrow(), written);
    for (Section section : Section.readAll(storage.source(path))) {
      switch (section.kind()) {
        case "instances" ->
            add(
                job.sources,
                section.name(),
                sourceOf(section, storage, resolve, out, discovery),
                section);
        case "setting" ->
            Settings.of(section)
                .forEach((name, options) -> add(job.settings, name, options, section));
        default -> throw section.fault("a section is [instances NAME] or [setting NAME]");
      }
      section.checkAllUsed();
    }
    if (job.sources.isEmpty() || job.settings.isEmpty()) {
      throw new BadInput(
          Storage.display(path),
          1,
          "a job needs at least one [instances NAME] and one [setting NAME]");
    }
    return job;
  }

  private static Source sourceOf(
      Section section,
      Storage storage,
      UnaryOperator<String> resolve,
      String out,
      Discovery discovery) {
    if (section.has("path")) {
      Reading reading =
          new Reading(
              section.get(Reading.FORMAT, GraphFormat::parse).orElse(null),
              section.get(Reading.COLUMNS, Columns::parse).orElse(null),
              section.get(Reading.PLAN_COLUMNS, PlanColumns::parse).orElse(null));
      return section.require(
          "path", written -> dataSet(storage, resolve.apply(written), out, discovery, reading));
    }
    if (!section.has("collection") && !section.has("family")) {
      throw section.fault("this section needs 'path', 'family' or 'collection'");
    }
    List<Long> tokens = section.get("tokens", JobFile::tokenCounts).orElse(Recipe.USUAL_TOKENS);
    List<Long> seeds = section.get("seeds", Quantities::integers).orElse(List.of(1L));
    int tokenSets =
        section.get("token-sets", text -> Recipe.checkTokenSets(Integer.parseInt(text))).orElse(1);
    if (section.has("collection")) {
      SourceFile file =
          section.require(
              "collection", written -> fileAt(storage, resolve.apply(written), written));
      return new Sampled(file, tokens, seeds, tokenSets);
    }
    String family = section.require("family", Recipe::checkFamily);
    List<Long> vertices =
        section.get("vertices", Quantities::integers).orElse(Recipe.USUAL_VERTICES);
    Recipe.Shape usual = Recipe.Shape.USUAL;
    try {
      Recipe.Shape shape =
          new Recipe.Shape(
              section.get("degree", Double::parseDouble).orElse(usual.degree()),
              section.get("keep", Double::parseDouble).orElse(usual.keep()),
              section.get("t", Integer::parseInt).orElse(usual.t()));
      section.checkAllUsed();
      return new Generated(Recipe.sweep(family, vertices, tokens, seeds, tokenSets, shape));
    } catch (IllegalArgumentException mistake) {
      throw section.fault(String.valueOf(mistake.getMessage()));
    }
  }

  private static List<Long> tokenCounts(String text) {
    return Quantities.integers(text).stream().map(k -> (long) Recipe.checkTokens(k)).toList();
  }

  private static SourceFile fileAt(Storage storage, String path, String written) {
    Optional<SourceFile> file = storage.find(path).filter(found -> !found.folder());
    return file.orElseThrow(() -> new IllegalArgumentException("there is no file " + written));
  }

  private static DataSet dataSet(
      Storage storage, String path, String out, Discovery discovery, Reading reading) {
    try {
      return new DataSet(
          path,
          reading,
          Catalog.of(storage, List.of(new Manifest.Input(path, "")), out, discovery, reading)
              .files());
    } catch (CannotRun unusable) {
      throw new IllegalArgumentException(unusable.getMessage(), unusable);
    }
  }

  private static <T> void add(Map<String, T> named, String name, T value, Section section) {
    if (named.put(name, value) != null) {
      throw section.fault("the name '" + name + "' is used twice");
    }
  }
}

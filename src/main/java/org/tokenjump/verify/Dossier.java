package org.tokenjump.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.text.Json;
import org.tokenjump.storage.RunFolder;

/**
 * All that is said about one id. A shuffle joins its pieces, as text.
 *
 * @param units those that hold an instance with this id; none if the claims are stray
 * @param answers the paths of answer files
 * @param logs those of files ID.log, which count only for an instance without another answer
 * @param faults why lines under this id are no records
 */
public record Dossier(
    String id,
    List<Integer> units,
    List<Result> records,
    List<String> answers,
    List<String> logs,
    List<String> certificates,
    List<String> faults,
    List<Result> baseline) {
  public static Dossier empty(String id) {
    return new Dossier(
        id,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  /** The text of a dossier that has one entry, in one of its lists. */
  public static <T> String piece(String id, Function<Dossier, List<T>> list, T entry) {
    Dossier dossier = empty(id);
    list.apply(dossier).add(entry);
    return Json.text(dossier);
  }

  public static Dossier parse(String text) {
    return Json.parse(text, Dossier.class);
  }

  public static String merge(String first, String second) {
    Dossier merged = parse(first);
    Dossier more = parse(second);
    merged.units.addAll(more.units);
    merged.records.addAll(more.records);
    merged.answers.addAll(more.answers);
    merged.logs.addAll(more.logs);
    merged.certificates.addAll(more.certificates);
    merged.faults.addAll(more.faults);
    merged.baseline.addAll(more.baseline);
    return Json.text(merged);
  }

  public static String fileOf(String unit) {
    return RunFolder.STATE + "/claims/" + unit;
  }

  public List<String> answerFiles() {
    return answers.isEmpty() && !units.isEmpty() ? logs : answers;
  }

  public int claimCount() {
    return records.size() + answerFiles().size() + faults.size();
  }
}

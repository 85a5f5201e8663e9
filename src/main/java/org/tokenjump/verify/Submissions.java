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
 * @param records the lines of its records, which stay text so that their moves are not parsed at
 *     each step of the shuffle
 * @param answers the paths of answer files
 * @param logs those of files ID.log, which count only for an instance without another answer
 * @param tables those of tables of moves, which count only if there is no log either
 * @param faults why lines under this id are no records
 */
public record Submissions(
    String id,
    List<Integer> units,
    List<String> records,
    List<String> answers,
    List<String> logs,
    List<String> tables,
    List<String> certificates,
    List<String> faults,
    List<Result> baseline) {
  public static Submissions empty(String id) {
    return new Submissions(
        id,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  /** Returns the text of submissions that have just one entry, in one of their lists. */
  public static <T> String piece(String id, Function<Submissions, List<T>> list, T entry) {
    Submissions submissions = empty(id);
    list.apply(submissions).add(entry);
    return Json.text(submissions);
  }

  public static Submissions parse(String text) {
    return Json.parse(text, Submissions.class);
  }

  public static String merge(String first, String second) {
    Submissions merged = parse(first);
    Submissions more = parse(second);
    merged.units.addAll(more.units);
    merged.records.addAll(more.records);
    merged.answers.addAll(more.answers);
    merged.logs.addAll(more.logs);
    merged.certificates.addAll(more.certificates);
    merged.faults.addAll(more.faults);
    merged.tables.addAll(more.tables);
    more.baseline.stream()
        .filter(before -> !merged.baseline.contains(before))
        .forEach(merged.baseline::add);
    return Json.text(merged);
  }

  public static String fileOf(String unit) {
    return RunFolder.STATE + "/claims/" + unit;
  }

  public List<String> answerFiles() {
    return !answers.isEmpty() || units.isEmpty() ? answers : logs.isEmpty() ? tables : logs;
  }

  /** Whether an earlier run had this instance, and the inputs no longer do. */
  public boolean hasDisappeared() {
    return units.isEmpty() && !baseline.isEmpty();
  }

  public int claimCount() {
    return records.size() + answerFiles().size() + faults.size();
  }
}

package org.tokenjump.storage;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.text.LineReader;

/** The folder of a run with records, for reading. It may be unfinished. */
public record StoredRun(Storage storage, String path, String name, RunJson description) {
  /** The folder of an experiment that holds a run for each setting. */
  public static final String SETTINGS = "settings";

  public static final String CENSUS = "census";

  /** The folder of a census that holds the run on its record holders. */
  public static final String SOLVED = "solved";

  public static StoredRun open(Storage storage, String path, String name) {
    Optional<RunJson> run = RunJson.read(storage, path);
    if (run.isEmpty()
        || !run.get().command().matches("solve|lift|verify|kernelize|experiment|census")) {
      throw new CannotRun(
          Storage.display(path)
              + " is not the --out folder of solve, verify, kernelize, lift, experiment or census");
    }
    run.get().checkFormat(path);
    return new StoredRun(storage, path, name, run.get());
  }

  /**
   * The runs in some folders, where that of an experiment or of its verification stands for those
   * of the settings, and a census's for that on its holders.
   */
  public static List<StoredRun> openAll(Storage storage, List<String> paths) {
    Set<String> folders = new LinkedHashSet<>();
    for (String path : paths) {
      String command = open(storage, path, path).description.command();
      if (!command.matches("experiment|census") && !storage.exists(Storage.child(path, SETTINGS))) {
        folders.add(path);
      } else if (command.equals(CENSUS)) {
        if (!storage.exists(Storage.child(path, SOLVED))) {
          throw new CannotRun(
              Storage.display(path)
                  + " has no record holders: it is unfinished, or no diameter is above 0");
        }
        folders.add(Storage.child(path, SOLVED));
      } else {
        storage.list(Storage.child(path, SETTINGS)).forEach(setting -> folders.add(setting.path()));
      }
    }
    boolean namesDiffer = folders.stream().map(Storage::name).distinct().count() == folders.size();
    return folders.stream()
        .map(path -> open(storage, path, namesDiffer ? Storage.name(path) : Storage.display(path)))
        .toList();
  }

  public static String folderOfSetting(String experiment, String setting) {
    return Storage.child(experiment, SETTINGS + "/" + setting);
  }

  /** The census whose record holders this run has solved, if it is such a one. */
  public Optional<RunJson> census() {
    return Storage.parent(path)
        .filter(unused -> Storage.name(path).equals(SOLVED))
        .flatMap(parent -> RunJson.read(storage, parent))
        .filter(run -> run.command().equals(CENSUS));
  }

  /** Whether it is a setting of an experiment, or the verification of one. */
  public boolean isSetting() {
    return Storage.parent(path).map(Storage::name).filter(SETTINGS::equals).isPresent();
  }

  public boolean finished() {
    return storage.exists(Storage.child(path, RunFolder.SUCCESS));
  }

  /** Returns a file that a record names. Throws {@link BadInput} if that lies outside the run. */
  public ByteSource source(String relative) {
    return sourceIn(storage, path, relative);
  }

  public static ByteSource sourceIn(Storage storage, String path, String relative) {
    if (!RunFolder.holds(relative)) {
      throw new BadInput(
          Storage.display(path), 0, "a record names a file outside the run: " + relative);
    }
    return storage.source(Storage.child(path, relative));
  }

  public void forEachRecord(Consumer<LineReader> action) {
    forEachLine(path, action);
  }

  /** The run must hold answers. */
  public void forEachResult(Consumer<Result> action) {
    forEachLine(path, line -> action.accept(Result.parse(line)));
  }

  /** The ERROR and UNKNOWN records of the census whose record holders this run has solved. */
  public void forEachUnmeasured(Consumer<Result> action) {
    if (census().filter(RunJson::hasUnmeasured).isPresent()) {
      forEachLine(
          Storage.parent(path).orElseThrow(),
          line -> {
            // Within a string the quotes would be escaped, so this finds the field, without parsing
            // millions.
            if (line.text().contains(",\"verdict\":")) {
              action.accept(Result.parse(line));
            }
          });
    }
  }

  private void forEachLine(String folder, Consumer<LineReader> action) {
    for (SourceFile part : RunFolder.parts(storage, folder)) {
      try (LineReader lines = LineReader.open(storage.source(part))) {
        while (lines.next()) {
          action.accept(lines);
        }
      }
    }
  }
}

package org.tokenjump.storage;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.tokenjump.io.text.Json;

/**
 * What a run is. It can be resumed only by one with an equal manifest.
 *
 * @param options those that affect answers, by their flags' names
 * @param recognition says by which release's rules its instances were found
 */
public record Manifest(
    String command,
    List<Input> inputs,
    Map<String, ?> options,
    List<SourceFile> files,
    int recognition) {
  public Manifest(
      String command, List<Input> inputs, Map<String, ?> options, List<SourceFile> files) {
    this(command, inputs, options, files, RunJson.STORING_UNITS);
  }

  /**
   * A qualified path or glob, what is put before the ids of its instances, and any options for
   * reading its graphs.
   */
  public record Input(
      String path,
      String prefix,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> reading) {
    public Input(String path, String prefix) {
      this(path, prefix, Map.of());
    }
  }

  /** How a file was when the run began. */
  record Stamp(String path, long size, long modified) {
    static Stamp of(SourceFile file) {
      return new Stamp(file.path(), file.size(), file.modified());
    }

    boolean isStillIn(Storage storage) {
      return storage
          .find(path)
          .filter(new SourceFile(path, false, size, modified)::isStill)
          .isPresent();
    }
  }

  void writeFiles(OutputStream out) {
    files.forEach(file -> Json.writeLine(Stamp.of(file), out));
  }

  /** Whether a folder holds a run that has begun, and that this cannot resume. */
  public boolean differsFromRunIn(String folder, Storage storage) {
    return storage.exists(Storage.child(folder, RunFolder.FILES))
        && RunJson.read(storage, folder)
            .flatMap(run -> differenceFrom(run, folder, storage))
            .isPresent();
  }

  /** The first way in which this differs from an earlier run. */
  Optional<String> differenceFrom(RunJson earlier, String folder, Storage storage) {
    return differenceInOptions(earlier, Set.of())
        .or(() -> differenceInInputs(earlier, folder, storage));
  }

  /**
   * Says how the command or an option differs from that of an earlier run. The named options do not
   * count.
   */
  public Optional<String> differenceInOptions(RunJson earlier, Set<String> ignored) {
    if (!earlier.command().equals(command)) {
      return Optional.of("it is a run of '" + earlier.command() + "'");
    }
    Set<String> names = new TreeSet<>(options.keySet());
    names.addAll(earlier.options().keySet());
    names.removeAll(ignored);
    for (String name : names) {
      String before = earlier.options().getOrDefault(name, "not given");
      String now = Objects.toString(options.get(name), "not given");
      if (!before.equals(now)) {
        return Optional.of("--" + name + " was " + before + " and is now " + now);
      }
    }
    return Optional.empty();
  }

  private Optional<String> differenceInInputs(RunJson earlier, String folder, Storage storage) {
    if (!earlier.inputs().equals(inputs)) {
      return Optional.of(
          "the inputs were " + paths(earlier.inputs()) + " and are now " + paths(inputs));
    }
    return changeIn(files, earlier, folder, storage);
  }

  /**
   * Says how some files differ from those of a run. Another release may take other files for
   * instances, which is no change as long as they are as they were when the run began.
   */
  public static Optional<String> changeIn(
      List<SourceFile> files, RunJson run, String folder, Storage storage) {
    Map<String, Stamp> before = new LinkedHashMap<>();
    Json.forEach(
        storage.source(Storage.child(folder, RunFolder.FILES)),
        Stamp.class,
        stamp -> before.put(stamp.path(), stamp));
    boolean seesOthers = run.mayHaveSeenOtherFiles();
    for (SourceFile file : files) {
      Stamp old = before.get(file.path());
      if (old == null
          ? !seesOthers || file.modified() >= run.started().toEpochMilli()
          : !Stamp.of(file).equals(old)) {
        return Optional.of(
            "the input "
                + Storage.display(file.path())
                + (old == null ? " is new" : " has changed"));
      }
    }
    files.forEach(file -> before.remove(file.path()));
    return before.values().stream()
        .filter(old -> !seesOthers || !old.isStillIn(storage))
        .findFirst()
        .map(old -> "the input " + Storage.display(old.path) + " is gone");
  }

  private static List<String> paths(List<Input> inputs) {
    return inputs.stream().map(input -> Storage.display(input.path())).toList();
  }
}

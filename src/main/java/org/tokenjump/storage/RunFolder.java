package org.tokenjump.storage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.tokenjump.io.FileName;
import org.tokenjump.io.text.Json;

/**
 * The output folder of a run, held by its driver. The driver alone moves records into results/, a
 * whole file for each task, so retried and speculative attempts cannot repeat one.
 */
public final class RunFolder implements AutoCloseable {
  public static final String RESULTS = "results";
  public static final String SUCCESS = "_SUCCESS";
  public static final String STATE = "_state";
  private static final String DRAFTS = "_temporary";
  static final String FILES = STATE + "/inputs";
  private static final String UNITS = STATE + "/units";
  private static final String DEFERRED = STATE + "/deferred";
  private static final String PART_ENDING = ".jsonl";

  /** What to do if the folder exists. */
  public enum Mode {
    REFUSE,
    RESUME,
    /** This resumes if nothing has changed, and overwrites otherwise. */
    RENEW,
    /**
     * This keeps all that the folder holds, whatever its inputs are now. It is for a folder of
     * runs, each of which checks its own. Those of release 0.3.0 and earlier cannot, and are only
     * resumed.
     */
    EXTEND,
    OVERWRITE;

    /** Returns the mode for a folder of runs. */
    public Mode ofMany() {
      return this == RESUME ? EXTEND : this;
    }
  }

  record PutOff(int[] deferred) {}

  private final Storage storage;
  private final String path;
  private final RunLock lock;
  private final Outbox outbox;
  private RunJson description;
  private boolean wasFinished;

  private RunFolder(Storage storage, String path, RunJson description) {
    this.description = description;
    this.storage = storage;
    this.path = path;
    this.lock = RunLock.acquire(storage, path);
    this.outbox = new Outbox(storage, path, Storage.child(path, DRAFTS + "/" + UUID.randomUUID()));
  }

  public static RunFolder open(
      Storage storage, String path, Mode asked, Manifest manifest, Driver driver) {
    // YARN starts a driver again with the same arguments, after a crash or any status but 0.
    boolean ownRun =
        driver.restarted()
            && RunJson.read(storage, path).filter(run -> run.wasStartedBy(driver)).isPresent();
    Mode mode = ownRun && (asked == Mode.REFUSE || asked == Mode.OVERWRITE) ? Mode.RESUME : asked;

    // Once before the lock, which is a file, goes into a stranger's folder; and once under it.
    earlierRun(storage, path, mode);
    storage.createFolder(path);
    RunFolder folder = new RunFolder(storage, path, RunJson.starting(manifest, driver));
    try {
      folder.begin(earlierRun(storage, path, mode), mode, manifest);
      return folder;
    } catch (RuntimeException failure) {
      folder.lock.release();
      throw failure;
    }
  }

  /** The files of records of a run. */
  public static List<SourceFile> parts(Storage storage, String folder) {
    return storage.list(Storage.child(folder, RESULTS)).stream()
        .filter(
            file ->
                FileName.of(file.name()).ending().equals("jsonl") && !file.name().startsWith("."))
        .toList();
  }

  public static String partName(SourceFile part) {
    return FileName.of(part.name()).stem();
  }

  public String path() {
    return path;
  }

  public Outbox outbox() {
    return outbox;
  }

  /** Returns the stored units of this run. Until it has some, they are cut and stored now. */
  public <T> List<T> units(Class<T> type, Supplier<List<T>> cut) {
    return storedUnits(storage, path, type)
        .orElseGet(
            () -> {
              List<T> units = cut.get();
              if (description.recognition() >= RunJson.STORING_UNITS) {
                lock.confirm();
                outbox.publish(UNITS, out -> units.forEach(unit -> Json.writeLine(unit, out)));
              }
              return units;
            });
  }

  public static <T> Optional<List<T>> storedUnits(Storage storage, String folder, Class<T> type) {
    return storage
        .find(Storage.child(folder, UNITS))
        .map(
            file -> {
              List<T> units = new ArrayList<>();
              Json.forEach(storage.source(file), type, units::add);
              return units;
            });
  }

  /** Whether this resumes a run that had nothing left to do. */
  public boolean wasFinished() {
    return wasFinished;
  }

  /**
   * Makes a task's records part of the results. What it put off is stored first, so it is never
   * lost.
   */
  public void commit(String part, String draft, int[] deferred) {
    lock.confirm();
    if (wasFinished) {
      // A part was removed by hand, and so the run is unfinished again.
      storage.delete(Storage.child(path, SUCCESS));
      wasFinished = false;
    }
    if (deferred.length > 0) {
      outbox.publish(deferredFile(part), out -> Json.writeLine(new PutOff(deferred), out));
    } else {
      storage.delete(Storage.child(path, deferredFile(part)));
    }
    storage.move(draft, Storage.child(path, RESULTS + "/" + part + PART_ENDING), false);
  }

  /** Maps each part that left instances for later to their positions in its unit. */
  public Map<String, int[]> deferred() {
    Map<String, int[]> byPart = new HashMap<>();
    for (SourceFile file : storage.list(Storage.child(path, DEFERRED))) {
      Json.forEach(
          storage.source(file), PutOff.class, line -> byPart.put(file.name(), line.deferred()));
    }
    return byPart;
  }

  public void finish(Map<String, ?> totals) {
    lock.confirm();
    // A finished run stays as it is, since a verification of it may be resumed only on unchanged
    // files.
    if (!wasFinished) {
      description.finish(totals);
      description.writeTo(outbox);
      outbox.publish(SUCCESS, out -> {});
    }
    try {
      storage.delete(Storage.child(path, DRAFTS));
    } catch (CannotRun leftBehind) {
      // A speculative attempt may still be writing there, and the run is complete regardless.
    }
  }

  @Override
  public void close() {
    lock.release();
  }

  private static Optional<RunJson> earlierRun(Storage storage, String path, Mode mode) {
    String shown = Storage.display(path);
    if (!storage.find(path).map(SourceFile::folder).orElse(true)) {
      throw new CannotRun(shown + " is a file; --out names a folder");
    }
    if (storage.list(path).stream().allMatch(file -> isLock(file) || isOurDrafts(storage, file))) {
      return Optional.empty();
    }
    Optional<RunJson> earlier = RunJson.read(storage, path);
    if (earlier.isEmpty()) {
      throw new CannotRun(
          shown
              + " is not empty and is not a tokenjump run, so it is left alone; choose another --out");
    }
    if (mode == Mode.REFUSE) {
      throw new CannotRun(
          shown + " holds a run already; add --resume or --overwrite, or choose another --out");
    }
    return earlier;
  }

  private void begin(Optional<RunJson> earlier, Mode mode, Manifest manifest) {
    // The list of files is written before any record, so without it there is nothing to keep.
    if (earlier.isPresent() && mode != Mode.OVERWRITE) {
      earlier.get().checkFormat(path);
      if (storage.exists(Storage.child(path, FILES))) {
        boolean extendsRun = mode == Mode.EXTEND && earlier.get().namesItsBuild();
        Optional<String> change =
            extendsRun
                ? manifest.differenceInOptions(earlier.get(), Set.of())
                : manifest.differenceFrom(earlier.get(), path, storage);
        if (change.isEmpty()) {
          description = earlier.get();
          if (extendsRun) {
            storage.delete(Storage.child(path, SUCCESS));
          }
          wasFinished = storage.exists(Storage.child(path, SUCCESS));
          return;
        }
        if (mode != Mode.RENEW) {
          String why = change.get() + "; restore that, or use --overwrite";
          throw new CannotRun("cannot resume " + Storage.display(path) + ": " + why);
        }
      }
    }
    lock.confirm();
    if (earlier.isPresent()) {
      clear(manifest);
    }
    description.writeTo(outbox);
    outbox.publish(FILES, manifest::writeFiles);
  }

  /** run.json stays, so that a folder half cleared is still known as ours, but not as resumable. */
  private void clear(Manifest manifest) {
    String inside = storage.canonical(path) + "/";
    List<String> inputs =
        new ArrayList<>(manifest.inputs().stream().map(Manifest.Input::path).toList());
    manifest.files().forEach(file -> inputs.add(file.path()));
    for (String input : inputs) {
      if ((storage.canonical(input) + "/").startsWith(inside) || input.startsWith(path + "/")) {
        String why = ", which holds the input " + Storage.display(input) + "; choose another --out";
        throw new CannotRun("will not overwrite " + Storage.display(path) + why);
      }
    }
    storage.delete(Storage.child(path, SUCCESS));
    storage.delete(Storage.child(path, FILES));
    storage.list(path).stream()
        .filter(file -> !isLock(file) && !file.name().startsWith(RunJson.FILE))
        .forEach(file -> storage.delete(file.path()));
  }

  private static String deferredFile(String part) {
    return DEFERRED + "/" + part;
  }

  private static boolean isLock(SourceFile file) {
    return file.name().startsWith(RunLock.FILE);
  }

  /** Other Hadoop jobs have a folder of this name too, but no lock of ours beside it. */
  private static boolean isOurDrafts(Storage storage, SourceFile file) {
    return file.name().equals(DRAFTS)
        && storage.exists(Storage.child(Storage.parent(file.path()).orElseThrow(), RunLock.FILE));
  }

  /** Whether a path that a record gives, relative to its run's folder, stays inside that. */
  public static boolean holds(String relative) {
    return !relative.matches("(?s)|/.*|(.*/)?\\.\\.(/.*)?");
  }
}

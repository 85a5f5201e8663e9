package org.tokenjump.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * The steps of jobs/nightly.sh. They run here, since RUNS may be on any storage and the driver on
 * any machine. They are no commands for users.
 *
 * <p>A standalone cluster passes on neither the output of a driver nor its exit status. So a night
 * leaves both in its folder, marked with the attempt that the script has named.
 *
 * @param runs the folder with a subfolder for each date
 */
record Night(Storage storage, String runs, String date, PrintWriter out, PrintWriter err) {
  static final String COMMAND = "night";

  private static final String OUTCOME = "outcome.txt";
  private static final String ACCEPTED = "accepted";
  private static final String AFRESH = "--afresh";

  /**
   * The words are a step, RUNS and the date. An attempt follows, and for the step 'run' then INPUT
   * and the options.
   */
  static int run(List<String> words, PrintWriter out, PrintWriter err) {
    Function<Storage, Night> on =
        storage -> new Night(storage, storage.qualify(words.get(1)), words.get(2), out, err);
    return switch (words.get(0)) {
      case "accept" -> on.apply(Storage.withoutSpark()).accept();
      case "outcome" -> on.apply(Storage.withoutSpark()).printOutcome(words.get(3));
      default -> {
        try (Session session = Session.start(COMMAND)) {
          yield on.apply(session.storage())
              .runAndKeep(words.get(3), words.get(4), words.subList(5, words.size()));
        }
      }
    };
  }

  private int accept() {
    List<String> nights = finished();
    if (nights.isEmpty()) {
      throw new CannotRun(Storage.display(runs) + " has no finished night to accept");
    }
    String latest = nights.get(nights.size() - 1);
    storage.write(Storage.child(latest, ACCEPTED), empty -> {});
    out.println(
        "Accepted "
            + Storage.display(latest)
            + ". Later nights are compared with it and with those after it.");
    return 0;
  }

  private int printOutcome(String attempt) {
    String path = inTonight(OUTCOME);
    if (storage.exists(path)) {
      try (InputStream in = storage.source(path).open(0)) {
        String[] parts = new String(in.readAllBytes(), UTF_8).split("\n", 2);
        if (parts[0].matches(Pattern.quote(attempt) + " ended with \\d")) {
          out.print(parts[1]);
          return Integer.parseInt(parts[0].substring(parts[0].length() - 1));
        }
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
    throw new CannotRun(
        "the driver has left no outcome in "
            + Storage.display(inTonight(""))
            + "; see its log on the cluster");
  }

  /** Returns 0 whatever the night has found, so that a cluster does not start the driver again. */
  private int runAndKeep(String attempt, String input, List<String> flags) {
    StringWriter said = new StringWriter();
    PrintWriter kept = new PrintWriter(said);
    int status = new Night(storage, runs, date, kept, kept).solveAndVerify(input, flags);
    storage.write(
        inTonight(OUTCOME),
        Storage.text(text -> text.write(attempt + " ended with " + status + "\n" + said)));
    return 0;
  }

  private int solveAndVerify(String input, List<String> given) {
    List<String> flags = given.stream().filter(flag -> !flag.equals(AFRESH)).toList();
    List<String> solve = new ArrayList<>(List.of("solve", input, "--out", inTonight("solve")));
    List<String> verify =
        new ArrayList<>(
            List.of(
                "verify", input, "--results", inTonight("solve"), "--out", inTonight("verify")));
    verify.addAll(flags);
    for (int i = 0; i < flags.size(); i++) {
      if (!flags.get(i).startsWith("--fail-on")
          && (i == 0 || !flags.get(i - 1).equals("--fail-on"))) {
        solve.add(flags.get(i));
      }
    }
    // A run that began without certificates can only be resumed without.
    if (flags.stream().noneMatch(flag -> flag.startsWith("--certify"))
        && RunJson.read(storage, inTonight("solve"))
            .map(run -> run.options().containsKey("certify"))
            .orElse(true)) {
      solve.add("--certify");
    }
    baselines()
        .forEach(night -> verify.addAll(List.of("--baseline", Storage.child(night, "solve"))));
    if (given.stream().noneMatch(flag -> flag.equals(AFRESH) || flag.startsWith("--reuse"))) {
      solve.addAll(reuseOf("solve"));
      verify.addAll(reuseOf("verify"));
    }
    // The status 1 stands for ERROR records, which the verification reports again.
    int solved = resumeOrBegin(solve);
    return solved > Main.PROBLEMS ? solved : resumeOrBegin(verify);
  }

  /**
   * Returns the flag that names the latest earlier night on which a command has finished, if there
   * is one.
   */
  private List<String> reuseOf(String command) {
    return finished().stream()
        .filter(night -> !Storage.name(night).equals(date))
        .map(night -> Storage.child(night, command))
        .filter(run -> storage.exists(Storage.child(run, RunFolder.SUCCESS)))
        // A baseline may be bare records, which do not say how they were made.
        .filter(run -> RunJson.read(storage, run).isPresent())
        .reduce((earlier, later) -> later)
        .map(run -> List.of("--reuse", run))
        .orElse(List.of());
  }

  /** Runs a command with --resume, and with --overwrite if what it began with has changed. */
  private int resumeOrBegin(List<String> command) {
    Function<String, String[]> with =
        mode -> Stream.concat(command.stream(), Stream.of(mode)).toArray(String[]::new);
    StringWriter refusal = new StringWriter();
    int status = Main.run(out, new PrintWriter(refusal), with.apply("--resume"));
    err.print(refusal);
    if (status <= Main.PROBLEMS || !refusal.toString().contains("cannot resume")) {
      return status;
    }
    err.println("Beginning anew.");
    return Main.run(out, err, with.apply("--overwrite"));
  }

  /** Returns the earlier nights, from the last that was accepted. */
  private List<String> baselines() {
    List<String> nights = new ArrayList<>();
    for (String night : finished()) {
      if (storage.exists(Storage.child(night, ACCEPTED))) {
        nights.clear();
      }
      if (!Storage.name(night).equals(date)) {
        nights.add(night);
      }
    }
    return nights;
  }

  /** Returns the nights up to this one that have been solved. */
  private List<String> finished() {
    return storage.list(runs).stream()
        .filter(
            night ->
                night.name().matches("\\d{4}-\\d\\d-\\d\\d") && night.name().compareTo(date) <= 0)
        .map(SourceFile::path)
        .filter(night -> storage.exists(Storage.child(night, "solve/_SUCCESS")))
        .toList();
  }

  private String inTonight(String name) {
    return Storage.child(runs, date + "/" + name);
  }
}
